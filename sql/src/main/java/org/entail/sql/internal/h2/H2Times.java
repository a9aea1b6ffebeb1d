package org.entail.sql.internal.h2;

import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.AsciiCase;
import org.entail.sql.internal.query.Interval;
import org.entail.sql.internal.query.TimeFormats;

/** PostgreSQL's dates, times and intervals in H2's SQL. */
final class H2Times {
  private static final JDBCType INSTANT = JDBCType.TIMESTAMP_WITH_TIMEZONE;

  private static final Map<String, String> FORMATS =
      Map.ofEntries(
          Map.entry("YYYY", "yyyy"),
          Map.entry("YY", "yy"),
          Map.entry("MONTH", "MMMM"),
          Map.entry("MON", "MMM"),
          Map.entry("MM", "MM"),
          Map.entry("DAY", "EEEE"),
          Map.entry("DDD", "DDD"),
          Map.entry("DD", "dd"),
          Map.entry("DY", "EEE"),
          Map.entry("HH24", "HH"),
          Map.entry("HH12", "hh"),
          Map.entry("HH", "hh"),
          Map.entry("MI", "mm"),
          Map.entry("SS", "ss"),
          Map.entry("MS", "SSS"),
          Map.entry("US", "SSSSSS"),
          Map.entry("Q", "Q"),
          Map.entry("AM", "a"),
          Map.entry("PM", "a"));

  private H2Times() {}

  static Optional<String> call(String function, List<Argument> arguments) {
    List<String> sql = arguments.stream().map(Argument::sql).toList();
    return switch (function) {
      case "now" -> Optional.of("current_timestamp");
      case "extract" -> field(arguments);
      case "date_part" -> field(arguments).map(field -> "cast(" + field + " as double precision)");
      case "date_trunc" ->
          arguments.get(0).unit().flatMap(unit -> truncate(unit, arguments.get(1)));
      case "make_date" ->
          Optional.of(
              "cast(%s || '-' || %s || '-' || %s as date)"
                  .formatted(sql.get(0), sql.get(1), sql.get(2)));
      case "timezone" -> inZone(arguments.get(0), arguments.get(1));
      case "to_char" ->
          Set.of(JDBCType.DATE, JDBCType.TIMESTAMP, INSTANT).contains(arguments.get(0).type())
              ? TimeFormats.format(
                  timestamp(arguments.get(0)),
                  arguments.get(1).text(),
                  name -> formatted(timestamp(arguments.get(0)), name))
              : Optional.empty();
      case "to_date" ->
          TimeFormats.parse(AsciiCase.lower(sql.get(0)), arguments.get(1).text())
              .map(time -> "cast(" + time + " as date)");
      case "to_timestamp" ->
          sql.size() == 1
              ? Optional.of(
                  "(timestamp with time zone '1970-01-01 00:00:00+00' + cast("
                      + sql.get(0)
                      + " as numeric(30, 6)) * interval '1' second(18, 6))")
              : TimeFormats.parse(AsciiCase.lower(sql.get(0)), arguments.get(1).text())
                  .map(H2Times::instant);
      default -> Optional.empty();
    };
  }

  // H2 reads the fields of an instant at the offset that it was written with.
  static String local(Argument time) {
    return time.type() == INSTANT ? "(" + time.sql() + " at local)" : time.sql();
  }

  private static String timestamp(Argument time) {
    return time.type() == JDBCType.TIMESTAMP
        ? time.sql()
        : "cast(" + local(time) + " as timestamp)";
  }

  private static String instant(String time) {
    return "cast(" + time + " as timestamp with time zone)";
  }

  private static Optional<String> field(List<Argument> arguments) {
    Argument time = arguments.get(1);
    return arguments
        .get(0)
        .unit()
        .filter(
            unit -> time.type() != JDBCType.OTHER || unit.matches("DAY|HOUR|MINUTE|SECOND|EPOCH"))
        .flatMap(unit -> extract(unit, local(time)));
  }

  static Optional<String> extract(String field, String time) {
    String whole = "cast(extract(%s from %s) as numeric(10))";
    String seconds =
        "(extract(second from %1$s) + extract(microsecond from %1$s) * 0.000001)".formatted(time);
    return Optional.ofNullable(
        switch (field) {
          case "YEAR",
              "QUARTER",
              "MONTH",
              "DAY",
              "DOY",
              "HOUR",
              "MINUTE",
              "DECADE",
              "CENTURY",
              "MILLENNIUM" ->
              String.format(whole, field, time);
          case "DOW" -> "mod(" + String.format(whole, "iso_day_of_week", time) + ", 7)";
          case "ISODOW" -> String.format(whole, "iso_day_of_week", time);
          case "ISOYEAR" -> String.format(whole, "iso_week_year", time);
          case "WEEK" -> String.format(whole, "iso_week", time);
          case "EPOCH" -> "cast(extract(epoch from " + time + ") as numeric(30, 6))";
          case "SECOND" -> seconds;
          case "MILLISECOND" -> "cast(" + seconds + " * 1000 as numeric(8, 3))";
          case "MICROSECOND" -> "cast(" + seconds + " * 1000000 as numeric(8))";
          default -> null;
        });
  }

  /** A date is taken for an instant. */
  private static Optional<String> truncate(String unit, Argument time) {
    if (!unit.matches(
            "MILLENNIUM|CENTURY|DECADE|YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO)?SECOND")
        || time.type() == JDBCType.OTHER) {
      return Optional.empty();
    } else if (time.type() == INSTANT && unit.matches("HOUR|MINUTE|.*SECOND")) {
      return Optional.of("date_trunc(" + unit + ", " + local(time) + ")");
    }
    String cut =
        "date_trunc(" + (unit.equals("WEEK") ? "ISO_WEEK" : unit) + ", " + timestamp(time) + ")";
    return Optional.of(time.type() == JDBCType.TIMESTAMP ? cut : instant(cut));
  }

  private static Optional<String> inZone(Argument zone, Argument time) {
    if (!zone.namesZone()) {
      return Optional.empty();
    }
    String name = zone.sql().contains("/") ? zone.sql() : "'UTC'";
    if (time.type() != JDBCType.TIMESTAMP) {
      return Optional.of(onTheWall(instant(time.sql()), name));
    }
    // Where the clocks skip or repeat a time, H2 takes the earlier reading and PostgreSQL the
    // later.
    String early = at(time.sql(), name);
    String late = "dateadd(hour, -3, " + at("dateadd(hour, 3, " + time.sql() + ")", name) + ")";
    return Optional.of(
        "case when %1$s = %2$s then %3$s else %4$s + (%2$s - %5$s) end"
            .formatted(onTheWall(late, name), time.sql(), late, early, onTheWall(early, name)));
  }

  private static String at(String timestamp, String zone) {
    return instant("cast(" + timestamp + " as varchar) || ' ' || " + zone);
  }

  private static String onTheWall(String instant, String zone) {
    return "cast(formatdatetime(%1$s at time zone %2$s, 'yyyy-MM-dd HH:mm:ss.SSSSSS', 'en', %2$s) as timestamp)"
        .formatted(instant, zone);
  }

  static Optional<String> interval(Interval interval) {
    if (interval.months() == 0) {
      BigDecimal seconds =
          BigDecimal.valueOf(interval.micros(), 6)
              .add(BigDecimal.valueOf(86_400 * interval.days()));
      return Optional.of(
          "cast(interval '"
              + seconds.toPlainString()
              + "' second as interval "
              + (interval.days() == 0 ? "hour" : "day")
              + "(18) to second)");
    }
    // H2 would round a fraction of a month, and cannot compare one with days.
    return Optional.empty();
  }

  /** Months and days move the clock on the wall, and the rest the instant. */
  static String shift(Argument time, String factor, Interval interval) {
    if (time.type() == JDBCType.TIME
        || (time.type() == INSTANT && interval.months() == 0 && interval.days() == 0)) {
      return addMicros(time.sql(), factor, interval.micros());
    }
    boolean whole = factor.equals("1");
    String months = "(" + factor + " * " + interval.months() + ")";
    String days = "(" + factor + " * " + interval.days() + ")";
    String moved = timestamp(time);
    if (interval.months() != 0) {
      moved = "dateadd(month, " + wholePart(months) + ", " + moved + ")";
      days = whole ? days : "(%s + 30 * (%s - %s))".formatted(days, months, wholePart(months));
    }
    moved = "dateadd(day, " + wholePart(days) + ", " + moved + ")";
    moved = time.type() == INSTANT ? instant(moved) : moved;
    moved =
        whole
            ? moved
            : addMicros(moved, "(" + days + " - " + wholePart(days) + ")", 86_400_000_000L);
    return addMicros(moved, factor, interval.micros());
  }

  private static String wholePart(String number) {
    return "cast(trunc(" + number + ") as bigint)";
  }

  private static String addMicros(String time, String factor, long micros) {
    return micros == 0
        ? time
        : "dateadd(microsecond, cast(%s * cast(%d as numeric(30)) as bigint), %s)"
            .formatted(factor, micros, time);
  }

  /** Empty where H2's own operator will do. */
  static Optional<String> arithmetic(Argument left, String operator, Argument right) {
    Set<JDBCType> whole = Set.of(JDBCType.INTEGER, JDBCType.BIGINT);
    if (right.type() == JDBCType.DATE && operator.equals("+")) {
      return left.type() == JDBCType.DATE ? Optional.empty() : arithmetic(right, operator, left);
    } else if (left.type() != JDBCType.DATE) {
      return Optional.empty();
    } else if (right.type() == JDBCType.DATE) {
      return Optional.of("cast(datediff(day, " + right.sql() + ", " + left.sql() + ") as integer)");
    }
    return Optional.of(
        whole.contains(right.type())
            ? "dateadd(day, " + operator + right.sql() + ", " + left.sql() + ")"
            : "(" + timestamp(left) + " " + operator + " " + right.sql() + ")");
  }

  private static String formatted(String time, String name) {
    return switch (name) {
      case "IYYY" -> "cast(extract(iso_week_year from " + time + ") as varchar)";
      case "IW" -> "lpad(extract(iso_week from " + time + "), 2, '0')";
      case "D" -> "cast(mod(extract(iso_day_of_week from " + time + "), 7) + 1 as varchar)";
      default ->
          "formatdatetime(cast(cast("
              + time
              + " as varchar) || '+00' as timestamp with time zone), '"
              + FORMATS.get(name)
              + "', 'en', 'UTC')";
    };
  }
}
