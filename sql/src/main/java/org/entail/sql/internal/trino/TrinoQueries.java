package org.entail.sql.internal.trino;

import static java.util.stream.Collectors.joining;

import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.AsciiCase;
import org.entail.sql.internal.query.Interval;
import org.entail.sql.internal.query.QueryDialect;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's operators and functions in Trino's SQL. */
final class TrinoQueries implements QueryDialect {
  private static final Set<JDBCType> NUMBERS =
      Set.of(JDBCType.INTEGER, JDBCType.BIGINT, JDBCType.NUMERIC, JDBCType.DOUBLE);

  @Override
  public boolean has(Feature feature) {
    return feature != Feature.NESTED_GROUP_KEYS
        && feature != Feature.INTERVALS
        && feature != Feature.PERCENTILES
        && feature != Feature.MIXED_NUMBERS;
  }

  @Override
  public Optional<String> call(String function, List<Argument> arguments) {
    if (function.matches("greatest|least")) {
      // Trino's own are NULL as soon as one argument is.
      return Optional.of(
          "array_%s(filter(array[%s], own -> own is not null))"
              .formatted(
                  function.equals("least") ? "min" : "max",
                  arguments.stream().map(Argument::sql).collect(joining(", "))));
    }
    return TrinoTexts.call(function, arguments)
        .or(() -> TrinoTimes.call(function, arguments))
        .or(() -> TrinoNumbers.call(function, arguments));
  }

  @Override
  public String aggregate(String function, String arguments, JDBCType type, String clauses) {
    String plain = function + "(" + arguments + ")" + clauses;
    if (function.equals("avg") && type != JDBCType.DOUBLE) {
      return TrinoNumbers.quotient(
          "sum(" + arguments + ")" + clauses, "count(" + arguments + ")" + clauses);
    } else if (function.matches("(stddev|var).*") && type != JDBCType.DOUBLE) {
      return TrinoNumbers.exact(
          function
              + "("
              + arguments.replaceFirst("^(distinct )?", "$1cast(")
              + " as double))"
              + clauses);
    }
    return function.matches("ntile|grouping") ? "cast(" + plain + " as integer)" : plain;
  }

  @Override
  public String joined(String value, String separator, String order, String clauses) {
    return "if(count(%1$s)%4$s > 0, array_join(array_agg(%1$s %3$s)%4$s, coalesce(%2$s, '')))"
        .formatted(value, separator, order, clauses);
  }

  @Override
  public String limit(@Nullable String offset, @Nullable String count) {
    return (offset == null ? "" : "\noffset " + bare(offset))
        + (count == null ? "" : "\nlimit " + bare(count));
  }

  /** Only digits may stand there. */
  private static String bare(String count) {
    return count.replaceFirst("^cast\\((.*) as \\w+\\)$", "$1");
  }

  @Override
  public Optional<String> arithmetic(
      Argument left, String operator, Argument right, JDBCType type) {
    return NUMBERS.contains(left.type()) && NUMBERS.contains(right.type())
        ? Optional.of(TrinoNumbers.arithmetic(left, operator, right, type))
        : operator.equals("||")
            ? Optional.of("(" + left.sql() + " || " + right.sql() + ")")
            : TrinoTimes.arithmetic(left, operator, right);
  }

  @Override
  public Optional<String> interval(Interval interval) {
    return Optional.empty();
  }

  @Override
  public String shift(Argument time, String factor, Interval interval) {
    return TrinoTimes.shift(time, factor, interval);
  }

  @Override
  public String local(Argument time) {
    return TrinoTimes.local(time);
  }

  @Override
  public String extract(String field) {
    return TrinoTimes.extract(field, "{0}").orElseThrow();
  }

  @Override
  public String asOrdered(String text) {
    return text;
  }

  @Override
  public String like(String text, Argument pattern, @Nullable String escape, boolean anyCase) {
    return anyCase
        ? TrinoTexts.like(AsciiCase.lower(text), AsciiCase.lower(pattern), escape)
        : TrinoTexts.like(text, pattern, escape);
  }

  @Override
  public String doubleToText(String value) {
    return TrinoNumbers.doubleToText(value);
  }

  @Override
  public String roundDouble() {
    return TrinoNumbers.roundDouble("{0}");
  }

  @Override
  public String decimalToText(String decimal) {
    return TrinoNumbers.let(
        "given",
        decimal,
        "if(typeof(given) = 'number', "
            + TrinoNumbers.toText("given")
            + ", cast(given as varchar))");
  }

  @Override
  public String exists(String subquery) {
    return "(exists " + subquery + ")";
  }

  @Override
  public String rowIn(List<String> row, String subquery) {
    // Trino's own IN takes two NULLs for equal.
    String same =
        IntStream.range(0, row.size())
            .mapToObj(i -> row.get(i) + " = \"in\"." + Column.nameAt(i))
            .collect(joining(" and "));
    return "(case when exists (select 1 from %1$s as \"in\" where %2$s) then true when exists (select 1 from %1$s as \"in\" where (%2$s) is null) then null else false end)"
        .formatted(subquery, same);
  }
}
