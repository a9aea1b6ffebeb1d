package org.entail.sql.internal.h2;

import static java.util.stream.Collectors.joining;

import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.AsciiCase;
import org.entail.sql.internal.query.Interval;
import org.entail.sql.internal.query.QueryDialect;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's operators and functions in H2's SQL. */
final class H2Queries implements QueryDialect {
  /** Past this, operands are not repeated just to find a quotient's scale. */
  private static final int MAX_REPEATED = 4000;

  private static final Set<String> ON_DOUBLES =
      Set.of(
          "sin", "cos", "tan", "cot", "asin", "acos", "atan", "atan2", "degrees", "radians", "pi");

  @Override
  public boolean has(Feature feature) {
    return feature == Feature.PERCENTILES || feature == Feature.MIXED_NUMBERS;
  }

  @Override
  public Optional<String> call(String function, List<Argument> arguments) {
    return H2Texts.call(function, arguments)
        .or(() -> H2Times.call(function, arguments))
        .or(() -> number(function, arguments));
  }

  private Optional<String> number(String function, List<Argument> arguments) {
    String all = arguments.stream().map(Argument::sql).collect(joining(", "));
    String plain = function + "(" + all + ")";
    if (ON_DOUBLES.contains(function)) {
      return Optional.of(plain);
    }
    boolean exact = arguments.stream().noneMatch(argument -> argument.type() == JDBCType.DOUBLE);
    String real = exact ? "cast(%s as decfloat(16))" : "%s";
    return Optional.ofNullable(
        switch (function) {
          case "abs", "ceil", "floor", "trunc" -> plain;
          case "mod" -> remainder(arguments.get(0), arguments.get(1));
          case "round" -> exact ? plain : roundDouble().replace("{0}", all);
          case "sign" -> "cast(" + plain + (exact ? " as numeric(1))" : " as double precision)");
          case "greatest", "least" -> plain + " ignore nulls";
          case "div" ->
              "cast(trunc("
                  + precise(arguments.get(0).sql(), arguments.get(1).sql())
                  + ") as numeric(100))";
          case "log" -> String.format(real, arguments.size() == 1 ? "log10(" + all + ")" : plain);
          case "log10", "ln", "exp", "power", "sqrt" -> String.format(real, plain);
          default -> null;
        });
  }

  @Override
  public String aggregate(String function, String arguments, JDBCType type, String clauses) {
    String plain = function + "(" + arguments + ")" + clauses;
    boolean inexact = type == JDBCType.DOUBLE;
    if (function.equals("avg") && !inexact && type != JDBCType.OTHER) {
      return quotient("sum(" + arguments + ")" + clauses, "count(" + arguments + ")" + clauses);
    } else if (function.equals("ntile")) {
      return "cast(" + plain + " as integer)";
    } else if (function.matches("(stddev|var).*") && !inexact) {
      return "cast(" + plain + " as decfloat(15))";
    }
    return function.equals("percentile_cont") || (inexact && function.matches("sum|avg"))
        ? asDouble(plain)
        : plain;
  }

  // H2 folds some constant expressions to a NULL without a type, which it refuses to add up.
  @Override
  public String addend(Argument value) {
    String type =
        switch (value.type()) {
          case INTEGER, BIGINT -> "integer";
          case NUMERIC -> "numeric(1)";
          case DOUBLE -> "double precision";
          default -> null;
        };
    return type == null ? value.sql() : "coalesce(" + value.sql() + ", cast(null as " + type + "))";
  }

  private static String asDouble(String value) {
    return "cast(" + value + " as double precision)";
  }

  @Override
  public Optional<String> arithmetic(
      Argument left, String operator, Argument right, JDBCType type) {
    return Optional.of(operation(left, operator, right, type));
  }

  private static String operation(Argument left, String operator, Argument right, JDBCType type) {
    if (type == JDBCType.NUMERIC && operator.equals("/")) {
      return quotient(left.sql(), right.sql());
    } else if (operator.equals("%")) {
      return remainder(left, right);
    } else if (type == JDBCType.DOUBLE) {
      // H2 would work in decimals where one operand is exact.
      return Stream.of(left, right)
          .map(operand -> operand.type() == type ? operand.sql() : asDouble(operand.sql()))
          .collect(joining(" " + operator + " ", "(", ")"));
    }
    return H2Times.arithmetic(left, operator, right)
        .orElse("(" + left.sql() + " " + operator + " " + right.sql() + ")");
  }

  // H2 would round it to the divisor's type.
  private static String remainder(Argument dividend, Argument divisor) {
    return (dividend.type() == JDBCType.NUMERIC ? "mod(%1$s, %2$s + 0 * %1$s)" : "mod(%s, %s)")
        .formatted(dividend.sql(), divisor.sql());
  }

  // H2 would keep only one digit more than the operands have.
  private static String precise(String dividend, String divisor) {
    return "cast(%s as numeric(140, 40)) / cast(%s as numeric(140, 40))"
        .formatted(dividend, divisor);
  }

  /**
   * PostgreSQL keeps 16 decimals, less four for each digit in base 10,000 that it expects before
   * the point.
   */
  private static String quotient(String dividend, String divisor) {
    if (dividend.length() + divisor.length() > MAX_REPEATED) {
      return "cast(" + precise(dividend, divisor) + " as decfloat(20))";
    }
    return "cast(round(%s, greatest(0, 16 - 4 * cast(floor((%s - %s - 1) / cast(10000 as double precision)) as integer))) as decfloat(140))"
        .formatted(precise(dividend, divisor), magnitude(dividend), magnitude(divisor));
  }

  /**
   * The exponent in base 10,000, times 10,000, plus the first digit. Both sides of each division
   * are doubles: H2 would work out any other to 100,000 digits.
   */
  private static String magnitude(String value) {
    String size = "nullif(abs(" + asDouble(value) + "), 0)";
    String exponent = "floor(log10(" + size + ") / " + asDouble("4") + ")";
    return "coalesce(cast(10000 * %1$s + floor(%2$s / power(10000, %1$s) + 0.000000001) as integer), 0)"
        .formatted(exponent, size);
  }

  @Override
  public Optional<String> interval(Interval interval) {
    return H2Times.interval(interval);
  }

  @Override
  public String shift(Argument time, String factor, Interval interval) {
    return H2Times.shift(time, factor, interval);
  }

  @Override
  public String local(Argument time) {
    return H2Times.local(time);
  }

  @Override
  public String asOrdered(String text) {
    return text;
  }

  @Override
  public String like(String text, Argument pattern, @Nullable String escape, boolean anyCase) {
    return anyCase
        ? H2Texts.like(AsciiCase.lower(text), AsciiCase.lower(pattern), escape)
        : H2Texts.like(text, pattern, escape);
  }

  @Override
  public String doubleToText(String value) {
    return """
        case when abs(%1$s) >= 1e15 or (abs(%1$s) < 0.0001 and %1$s <> 0) \
        then regexp_replace(regexp_replace(regexp_replace(cast(%1$s as varchar), '(\\.0)?E', 'e'), 'e(?=\\d)', 'e+'), '-(\\d)$', '-0$1') \
        else regexp_replace(cast(cast(%1$s as numeric(60, 40)) as varchar), '\\.?0*$', '') end"""
        .formatted(asDouble(value));
  }

  @Override
  public String roundDouble() {
    return "case when {0} - floor({0}) = 0.5 then 2 * round({0} * cast(0.5 as double precision)) else round({0}) end";
  }

  @Override
  public String decimalToText(String decimal) {
    return """
        case when cast(%1$s as varchar) like '%%E%%' then regexp_replace(cast(cast(%1$s as numeric(1000, 400)) as varchar), '\\.?0*$', '') \
        else cast(%1$s as varchar) end"""
        .formatted(decimal);
  }

  // H2 writes a subquery out again without the parentheses that EXISTS needs as an operand.
  @Override
  public String exists(String subquery) {
    return "coalesce(exists " + subquery + ", false)";
  }

  @Override
  public String extract(String field) {
    return H2Times.extract(field, "{0}").orElseThrow();
  }
}
