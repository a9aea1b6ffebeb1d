package org.entail.sql.internal.trino;

import static java.util.stream.Collectors.joining;
import static org.entail.sql.internal.trino.TrinoNumbers.exact;
import static org.entail.sql.internal.trino.TrinoNumbers.let;

import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.AsciiCase;
import org.entail.sql.internal.query.Interval;
import org.entail.sql.internal.query.TimeFormats;

/**
 * PostgreSQL's dates and times in Trino's SQL. Its intervals lose microseconds, so none is ever a
 * value.
 */
final class TrinoTimes {
  private static final JDBCType INSTANT = JDBCType.TIMESTAMP_WITH_TIMEZONE;
  private static final String MONTHS =
      "January February March April May June July August September October November December";
  private static final String DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

  private TrinoTimes() {}

  static Optional<String> call(String function, List<Argument> arguments) {
    List<String> sql = arguments.stream().map(Argument::sql).toList();
    return switch (function) {
      case "now" -> Optional.of("current_timestamp(6)");
      case "extract" -> field(arguments);
      case "date_part" -> field(arguments).map(field -> "cast(" + field + " as double)");
      case "date_trunc" ->
          arguments
              .get(0)
              .unit()
              .filter(unit -> unit.matches("YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND"))
              .map(
                  unit ->
                      "date_trunc('%s', %s)"
                          .formatted(
                              unit.toLowerCase(Locale.ROOT),
                              arguments.get(1).type() == JDBCType.DATE
                                  ? instant(sql.get(1))
                                  : local(arguments.get(1))));
      case "make_date" ->
          Optional.of(
              sql.stream()
                  .map(part -> "cast(" + part + " as varchar)")
                  .collect(joining(" || '-' || ", "cast(", " as date)")));
      case "timezone" -> inZone(arguments.get(0), arguments.get(1));
      case "to_char" ->
          Set.of(JDBCType.DATE, JDBCType.TIMESTAMP, INSTANT).contains(arguments.get(0).type())
              ? TimeFormats.format(
                  sql.get(0),
                  arguments.get(1).text(),
                  name -> formatted(timestamp(arguments.get(0)), name))
              : Optional.empty();
      case "to_date" -> parse(arguments).map(time -> "cast(" + time + " as date)");
      case "to_timestamp" ->
          sql.size() == 1
              ? Optional.of(
                  instant(
                      "from_unixtime_nanos(cast("
                          + exact(sql.get(0))
                          + " * 1000000000 as decimal(38, 0)))"))
              : parse(arguments).map(TrinoTimes::instant);
      default -> Optional.empty();
    };
  }

  private static Optional<String> parse(List<Argument> arguments) {
    return TimeFormats.parse(AsciiCase.lower(arguments.get(0).sql()), arguments.get(1).text());
  }

  // An instant keeps the zone that it was written in.
  static String local(Argument time) {
    return time.type() == INSTANT
        ? "at_timezone(" + time.sql() + ", current_timezone())"
        : time.sql();
  }

  private static String timestamp(Argument time) {
    return "cast(" + local(time) + " as timestamp(6))";
  }

  private static String instant(String time) {
    return "cast(" + time + " as timestamp(6) with time zone)";
  }

  private static Optional<String> field(List<Argument> arguments) {
    Argument time = arguments.get(1);
    return arguments
        .get(0)
        .unit()
        .flatMap(
            unit ->
                !unit.equals("EPOCH")
                    ? extract(unit, time.type() == JDBCType.DATE ? timestamp(time) : local(time))
                    : time.type() == JDBCType.TIME
                        ? Optional.empty()
                        : Optional.of(
                            let(
                                "moment",
                                time.type() == INSTANT
                                    ? "cast(at_timezone(" + time.sql() + ", 'UTC') as timestamp(6))"
                                    : timestamp(time),
                                "cast(date_diff('second', timestamp '1970-01-01 00:00:00', date_trunc('second', moment)) + "
                                    + seconds("moment")
                                    + " - second(moment) as decimal(20, 6))")));
  }

  private static String seconds(String time) {
    return "cast(substr(cast(cast(" + time + " as time(6)) as varchar), 7) as decimal(8, 6))";
  }

  static Optional<String> extract(String field, String time) {
    String whole = "cast(extract(%s from %s) as decimal(10, 0))";
    return Optional.ofNullable(
        switch (field) {
          case "YEAR", "QUARTER", "MONTH", "WEEK", "DAY", "DOY", "HOUR", "MINUTE" ->
              String.format(whole, field, time);
          case "DOW" -> "(" + String.format(whole, "dow", time) + " % 7)";
          case "ISODOW" -> String.format(whole, "dow", time);
          case "ISOYEAR" -> String.format(whole, "yow", time);
          case "SECOND" -> seconds(time);
          case "MILLISECOND" -> "(" + seconds(time) + " * 1000)";
          case "MICROSECOND" -> "(" + seconds(time) + " * 1000000)";
          default -> null;
        });
  }

  private static String formatted(String time, String name) {
    return switch (name) {
      case "MONTH", "MON", "DAY", "DY" ->
          "substr(element_at(split('%s', ' '), %s(%s)), 1, %d)"
              .formatted(
                  name.startsWith("M") ? MONTHS : DAYS,
                  name.startsWith("M") ? "month" : "day_of_week",
                  time,
                  name.matches("MON|DY") ? 3 : 9);
      case "AM", "PM" -> "if(hour(" + time + ") < 12, 'AM', 'PM')";
      case "Q" -> "cast(quarter(" + time + ") as varchar)";
      case "D" -> "cast(day_of_week(" + time + ") % 7 + 1 as varchar)";
      case "MS", "US" ->
          "substr(cast(cast("
              + time
              + " as time(6)) as varchar), 10, "
              + (name.equals("MS") ? 3 : 6)
              + ")";
      default ->
          "format_datetime(date_trunc('second', "
              + time
              + "), '"
              + switch (name) {
                case "IYYY" -> "xxxx";
                case "IW" -> "ww";
                case "HH24" -> "HH";
                case "HH", "HH12" -> "hh";
                case "MI" -> "mm";
                case "MM", "DDD" -> name;
                default -> name.toLowerCase(Locale.ROOT);
              }
              + "')";
    };
  }

  private static Optional<String> inZone(Argument zone, Argument time) {
    if (!zone.namesZone()) {
      return Optional.empty();
    }
    String wall = "cast(at_timezone(%s, " + zone.sql() + ") as timestamp(6))";
    if (time.type() != JDBCType.TIMESTAMP) {
      return Optional.of(String.format(wall, instant(time.sql())));
    }
    // Where the clocks skip or repeat a time, PostgreSQL takes the later of its two readings.

    List<String> readings =
        Stream.of("-24", "24")
            .map(
                hours -> {
                  String near = "date_add('hour', " + hours + ", date_trunc('second', given))";
                  return String.format(
                      "date_add('second', date_diff('second', %s, %s), with_timezone(given, 'UTC'))",
                      String.format(wall, "with_timezone(" + near + ", 'UTC')"), near);
                })
            .toList();
    return Optional.of(
        let(
            "given",
            time.sql(),
            "if(%s = given, %s, %s)"
                .formatted(
                    String.format(wall, readings.get(1)), readings.get(1), readings.get(0))));
  }

  /** Months and days move the clock on the wall, and the rest the instant. */
  static String shift(Argument time, String factor, Interval interval) {
    String moved = time.type() == JDBCType.DATE ? timestamp(time) : local(time);
    String months = "(" + exact(factor) + " * " + interval.months() + ")";
    String days = "(%s * %d + 30 * (%s %% 1))".formatted(exact(factor), interval.days(), months);
    String millis =
        "(%s * %s + 86400000 * (%s %% 1))"
            .formatted(
                exact(factor), BigDecimal.valueOf(interval.micros(), 3).toPlainString(), days);
    boolean single = factor.equals("1");
    if (time.type() != JDBCType.TIME) {
      moved =
          add(
              "month",
              single
                  ? Long.toString(interval.months())
                  : "cast(truncate(" + months + ") as bigint)",
              moved);
      moved =
          add(
              "day",
              single ? Long.toString(interval.days()) : "cast(truncate(" + days + ") as bigint)",
              moved);
    }
    return add(
        "millisecond",
        single && interval.micros() % 1000 == 0
            ? Long.toString(interval.micros() / 1000)
            : let(
                "own",
                "round(" + millis + ", 3)",
                "if(own % 1 <> 0, fail('Trino cannot add less than a millisecond'), cast(own as bigint))"),
        moved);
  }

  private static String add(String unit, String amount, String time) {
    return amount.equals("0") ? time : "date_add('" + unit + "', " + amount + ", " + time + ")";
  }

  /** Of a date with a date or a number of days. */
  static Optional<String> arithmetic(Argument left, String operator, Argument right) {
    Set<JDBCType> whole = Set.of(JDBCType.INTEGER, JDBCType.BIGINT);
    if (whole.contains(left.type()) && right.type() == JDBCType.DATE) {
      return arithmetic(right, operator, left);
    } else if (left.type() == JDBCType.DATE && right.type() == JDBCType.DATE) {
      return Optional.of(
          "cast(date_diff('day', " + right.sql() + ", " + left.sql() + ") as integer)");
    }
    return left.type() == JDBCType.DATE && whole.contains(right.type())
        ? Optional.of(add("day", operator + "(" + right.sql() + ")", left.sql()))
        : Optional.empty();
  }
}
