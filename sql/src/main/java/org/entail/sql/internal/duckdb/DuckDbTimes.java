package org.entail.sql.internal.duckdb;

import java.sql.JDBCType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.TimeFormats;

/** PostgreSQL's dates and times in DuckDB's SQL. */
final class DuckDbTimes {
  private static final JDBCType INSTANT = JDBCType.TIMESTAMP_WITH_TIMEZONE;

  private static final Map<String, String> FORMATS =
      Stream.of(
              "IYYY %G,YYYY %Y,YY %y,MONTH %B,MON %b,MM %m,DAY %A,DDD %j,DD %d,DY %a,HH24 %H,HH12 %I,HH %I,MI %M,SS %S,MS %g,US %f,IW %V,AM %p,PM %p"
                  .split(","))
          .map(pair -> pair.split(" ", -1))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private DuckDbTimes() {}

  static Optional<String> call(String function, List<Argument> arguments, List<String> sql) {
    Optional<String> unit = arguments.stream().findFirst().flatMap(Argument::unit);
    return switch (function) {
      case "now", "make_date" -> Optional.of(function + "(" + String.join(", ", sql) + ")");
      case "extract", "date_part" ->
          unit.flatMap(field -> field(field, sql.get(1), arguments.get(1).type()))
              .map(field -> function.equals("extract") ? field : "cast(" + field + " as double)");
      case "date_trunc" ->
          unit.filter(name -> name.matches("YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND"))
              .map(
                  name ->
                      "date_trunc('%s', cast(%s as %s))"
                          .formatted(
                              name,
                              sql.get(1),
                              arguments.get(1).type() == JDBCType.TIMESTAMP
                                  ? "timestamp"
                                  : "timestamptz"));
      case "timezone" ->
          Optional.of(arguments.get(0))
              .filter(Argument::namesZone)
              .map(
                  zone ->
                      "timezone(%s, cast(%s as %s))"
                          .formatted(
                              sql.get(0),
                              sql.get(1),
                              arguments.get(1).type() == JDBCType.TIMESTAMP
                                  ? "timestamp"
                                  : "timestamptz"));
      case "to_char" ->
          Set.of(JDBCType.DATE, JDBCType.TIMESTAMP, INSTANT).contains(arguments.get(0).type())
              ? TimeFormats.format(
                  sql.get(0),
                  arguments.get(1).text(),
                  name -> formatted("cast(" + sql.get(0) + " as timestamp)", name))
              : Optional.empty();
      case "to_date", "to_timestamp" ->
          sql.size() == 1
              ? Optional.of("to_timestamp(" + sql.get(0) + ")")
              : TimeFormats.translate(
                      arguments.get(1).text(),
                      name -> name.matches("YYYY|MM|MON|DD|HH24|MI|SS") ? FORMATS.get(name) : null)
                  .map(
                      format ->
                          "cast(strptime(%s, %s) as %s)"
                              .formatted(
                                  sql.get(0),
                                  format,
                                  function.equals("to_date") ? "date" : "timestamptz"));
      default -> Optional.empty();
    };
  }

  private static String formatted(String time, String name) {
    return FORMATS.containsKey(name)
        ? "strftime(" + time + ", '" + FORMATS.get(name) + "')"
        : "cast(" + (name.equals("Q") ? "quarter(" : "1 + dayofweek(") + time + ") as varchar)";
  }

  static Optional<String> field(String field, String time, JDBCType type) {
    String micros =
        "cast(%s as decimal(20, 0))"
            .formatted(
                field.equals("EPOCH") ? "epoch_us(" + time + ")" : "microsecond(" + time + ")");
    return Optional.ofNullable(
        switch (field) {
          case "YEAR",
              "QUARTER",
              "MONTH",
              "WEEK",
              "DAY",
              "DOY",
              "DOW",
              "ISODOW",
              "ISOYEAR",
              "HOUR",
              "MINUTE" ->
              type == JDBCType.OTHER && !field.matches("DAY|HOUR|MINUTE")
                  ? null
                  : "cast(extract(" + field + " from " + time + ") as decimal(10, 0))";
          case "SECOND", "EPOCH" -> "(" + micros + " * 0.000001)";
          case "MILLISECOND" -> "(" + micros + " * 0.001)";
          case "MICROSECOND" -> micros;
          default -> null;
        });
  }
}
