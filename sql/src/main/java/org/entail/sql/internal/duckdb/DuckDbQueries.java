package org.entail.sql.internal.duckdb;

import static java.util.stream.Collectors.joining;
import static org.entail.sql.internal.duckdb.DuckDbNumbers.let;

import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.postgres.PostgresQueries;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.AsciiCase;
import org.entail.sql.internal.query.Interval;
import org.entail.sql.internal.query.QueryDialect;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's operators and functions in DuckDB's SQL, which has most under their own names. */
final class DuckDbQueries implements QueryDialect {
  private final QueryDialect postgres = new PostgresQueries();

  @Override
  public boolean has(Feature feature) {
    return feature != Feature.INTERVALS;
  }

  @Override
  public Optional<String> call(String function, List<Argument> arguments) {
    List<String> sql = arguments.stream().map(Argument::sql).toList();
    return Optional.ofNullable(DuckDbTexts.call(function, arguments, sql))
        .or(() -> DuckDbTimes.call(function, arguments, sql))
        .or(() -> Optional.ofNullable(number(function, arguments, sql)));
  }

  private @Nullable String number(String function, List<Argument> arguments, List<String> sql) {
    String plain = function + "(" + String.join(", ", sql) + ")";
    boolean exact = arguments.stream().noneMatch(argument -> argument.type() == JDBCType.DOUBLE);
    return switch (function) {
      case "sin",
          "cos",
          "tan",
          "cot",
          "asin",
          "acos",
          "atan",
          "atan2",
          "degrees",
          "radians",
          "pi",
          "abs",
          "ceil",
          "floor",
          "trunc" ->
          plain;
      case "greatest", "least" ->
          arguments.stream()
              .map(
                  argument ->
                      argument.type() == JDBCType.NUMERIC
                          ? unified(argument.sql())
                          : argument.sql())
              .collect(joining(", ", function + "(", ")"));
      case "mod" -> "(" + sql.get(0) + " % " + sql.get(1) + ")";
      case "round" -> exact ? plain : Dialect.apply(roundDouble(), sql.get(0));
      case "sign" -> "cast(" + plain + (exact ? " as decimal(1, 0))" : " as double)");
      case "div" ->
          DuckDbNumbers.quotient(
              "(%1$s - %1$s %% %2$s)".formatted(sql.get(0), sql.get(1)), sql.get(1), false);
      case "log", "log10", "ln", "exp", "power", "sqrt" -> exact ? inexact(plain) : plain;
      default -> null;
    };
  }

  private String inexact(String real) {
    return unified("cast(" + real + " as varchar)");
  }

  // Where no decimal holds both, DuckDB would round the finer one.
  @Override
  public String unified(String decimal) {
    return "cast(" + decimal + " as " + DuckDbNumbers.WIDEST + ")";
  }

  @Override
  public String aggregate(String function, String arguments, JDBCType type, String clauses) {
    String plain = function + "(" + arguments + ")" + clauses;
    boolean exact = Set.of(JDBCType.INTEGER, JDBCType.BIGINT, JDBCType.NUMERIC).contains(type);
    return switch (function) {
      case "avg" ->
          exact
              ? DuckDbNumbers.quotient(
                  "sum(" + arguments + ")" + clauses,
                  "nullif(count(" + arguments + ")" + clauses + ", 0)",
                  false)
              : plain;
      case "sum" ->
          exact && type != JDBCType.NUMERIC
              ? "cast(" + plain + (type == JDBCType.INTEGER ? " as bigint)" : " as decimal(38, 0))")
              : plain;
      case "ntile", "grouping" -> "cast(" + plain + " as integer)";
      case "every" -> "bool_and(" + arguments + ")" + clauses;
      default -> exact ? inexact(plain) : plain;
    };
  }

  @Override
  public Optional<String> arithmetic(
      Argument left, String operator, Argument right, JDBCType type) {
    String plain = "(" + left.sql() + " " + operator + " " + right.sql() + ")";
    return Optional.ofNullable(
        switch (type) {
          case INTEGER, BIGINT ->
              left.type() == JDBCType.DATE
                  ? "cast(" + plain + " as integer)"
                  : "(" + left.sql() + " " + operator.replace("/", "//") + " " + right.sql() + ")";
          case NUMERIC ->
              operator.equals("/")
                  ? DuckDbNumbers.quotient(left.sql(), right.sql(), false)
                  // Its product of two narrow decimals is no wider than 18 digits, and a remainder
                  // that needs over 38 is a double.
                  : operator.equals("*")
                          && (left.sql() + right.sql()).contains(DuckDbNumbers.WIDEST)
                      ? DuckDbNumbers.product(left.sql(), right.sql(), false)
                      : operator.equals("%")
                          ? "(" + unified(left.sql()) + " % " + unified(right.sql()) + ")"
                          : "("
                              + left.sql()
                              + " * cast(1 as decimal(19, 0)) "
                              + operator
                              + " "
                              + right.sql()
                              + ")";
          case OTHER ->
              operator.matches("[*/]")
                  ? null
                  : left.type() == JDBCType.DATE
                      ? "(cast(" + left.sql() + " as timestamp) - " + right.sql() + ")"
                      : plain;
          default -> plain;
        });
  }

  @Override
  public Optional<String> interval(Interval interval) {
    return interval.months() == 0 ? postgres.interval(interval) : Optional.empty();
  }

  @Override
  public String shift(Argument time, String factor, Interval interval) {
    return "("
        + time.sql()
        + " + "
        + postgres.interval(interval).orElseThrow()
        + (factor.equals("1") ? "" : " * cast(" + factor + " as double)")
        + ")";
  }

  @Override
  public String local(Argument time) {
    return time.sql();
  }

  @Override
  public String extract(String field) {
    return DuckDbTimes.field(field, "{0}", JDBCType.TIMESTAMP).orElseThrow();
  }

  @Override
  public String asOrdered(String text) {
    return text;
  }

  @Override
  public String like(String text, Argument pattern, @Nullable String escape, boolean anyCase) {
    boolean plain = escape == null && pattern.text() != null && !pattern.text().contains("\\");
    return "("
        + (anyCase
            ? AsciiCase.lower(text) + " like " + AsciiCase.lower(pattern.sql())
            : text + " like " + pattern.sql())
        + (plain ? "" : " escape " + (escape == null ? "'\\'" : escape))
        + ")";
  }

  @Override
  public String doubleToText(String value) {
    return let(
        "given",
        "cast(" + value + " as double)",
        "if(isfinite(given) and (abs(given) >= 1e15 or (abs(given) < 1e-4 and given <> 0)), if(abs(given) between 1e15 and 9999999999999998e0, regexp_replace(%1$s, '^(-?\\d)(\\d*?)0*(?:\\.(\\d+))?$', '\\1.\\2\\3e+15').replace('.e', 'e'), cast(given as varchar)), %1$s)"
            .formatted(DuckDbNumbers.doubleToPlainText("given")));
  }

  @Override
  public String roundDouble() {
    return "round_even({0}, 0)";
  }

  @Override
  public String decimalToText(String decimal) {
    return let(
        "given",
        decimal,
        "if(typeof(given) = '"
            + DuckDbNumbers.WIDEST
            + "', "
            + DuckDbNumbers.shortest("given")
            + ", cast(given as varchar))");
  }

  @Override
  public String exists(String subquery) {
    return postgres.exists(subquery);
  }
}
