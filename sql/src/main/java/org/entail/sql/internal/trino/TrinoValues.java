package org.entail.sql.internal.trino;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.time.OffsetDateTime;
import java.util.Locale;
import org.entail.rules.EntailException;
import org.entail.sql.internal.db.StandardTypes;
import org.entail.sql.internal.db.ValueDialect;
import org.entail.sql.internal.types.ValueType;
import org.entail.sql.internal.types.Values;
import org.jspecify.annotations.Nullable;

/** Values in Trino's SQL. */
public abstract class TrinoValues implements ValueDialect {
  private static final int MAX_DECIMAL_DIGITS = 38;

  /** Whether a type is {@code number}, which no Iceberg column can have. */
  public static boolean isNumber(ValueType type) {
    return type.jdbcType() == JDBCType.NUMERIC
        && type.numeric().digits() + type.numeric().scale() > MAX_DECIMAL_DIGITS;
  }

  @Override
  public String typeName(ValueType type) {
    return isNumber(type)
        ? "number"
        : StandardTypes.name(type, "varchar", "number", "varbinary")
            .replace("numeric", "decimal")
            .replace("timestamp", "timestamp(6)");
  }

  @Override
  public String literal(@Nullable Object value) {
    String standard = ValueDialect.super.literal(value);
    if (value instanceof BigDecimal || value instanceof BigInteger) {
      String text = Values.text(value);
      int digits = text.replaceAll("\\D", "").length();
      return digits < 19
          ? standard
          : (digits > MAX_DECIMAL_DIGITS ? "number '" : "decimal '") + text + "'";
    }
    return value instanceof OffsetDateTime ? standard.replace(" with time zone", "") : standard;
  }

  @Override
  public String toText(ValueType type) {
    String clock = "regexp_replace(cast(cast(%s as %s(6)) as varchar), '\\.?0{0,6}$')";
    return switch (type.jdbcType()) {
      case VARCHAR -> "{0}";
      case NUMERIC, DOUBLE -> TrinoNumbers.toText("{0}");
      case TIME -> String.format(clock, "{0}", "time");
      case TIMESTAMP -> String.format(clock, "{0}", "timestamp");
      case TIMESTAMP_WITH_TIMEZONE -> String.format(clock, "at_timezone({0}, 'UTC')", "timestamp");
      case VARBINARY -> "lower(to_hex({0}))";
      default -> "cast({0} as varchar)";
    };
  }

  @Override
  public String fromText(ValueType type) {
    return switch (type.jdbcType()) {
      case TIMESTAMP_WITH_TIMEZONE -> "with_timezone(cast({0} as timestamp(6)), 'UTC')";
      case VARBINARY -> "from_hex({0})";
      default -> "cast({0} as " + typeName(type) + ")";
    };
  }

  @Override
  public String binary(String hex) {
    return "X'" + hex + "'";
  }

  @Override
  public String doubleToDecimal() {
    return "cast({0} as number)";
  }

  @Override
  public String hash(String algorithm) {
    if (algorithm.equals("SHA-384")) {
      throw new EntailException(
          EntailException.Reason.LIMIT, null, "Trino has no SHA384", "Use SHA256 or SHA512.");
    }
    return "lower(to_hex("
        + algorithm.toLowerCase(Locale.ROOT).replace("-", "")
        + "(to_utf8({0}))))";
  }

  @Override
  public String iriSafe() {
    return "regexp_replace({0}, '([\\x00-\\x7f&&[^A-Za-z0-9._~-]])', found -> '%' || to_hex(to_utf8(element_at(found, 1))))";
  }

  @Override
  public String function(String name, String... arguments) {
    return switch (name) {
      case "left" -> "substr(" + arguments[0] + ", 1, " + arguments[1] + ")";
      case "right" -> "reverse(substr(reverse(" + arguments[0] + "), 1, " + arguments[1] + "))";
      case "repeat" -> TrinoTexts.repeat(arguments[0], arguments[1]);
      default -> "length(" + arguments[0] + ")";
    };
  }

  // From the plain form in a join, Trino 483 makes a dynamic filter that lets no row pass where one
  // side has only NULL. It makes none from a disjunction.
  @Override
  public String notDistinct(String one, String other) {
    return "(%1$s is not distinct from %2$s or (%1$s is null and %2$s is null))"
        .formatted(one, other);
  }

  // NaN is unequal to itself here. Adding 0 takes the sign off a zero.
  @Override
  public String joinKey(ValueType type) {
    return type.jdbcType() == JDBCType.DOUBLE
        ? "cast({0} + 0e0 as varchar)"
        : isNumber(type) ? "cast({0} as varchar)" : "{0}";
  }

  @Override
  public String codePoints() {
    return "cast(length({0}) as integer)";
  }

  @Override
  public String slice(int skip, int count) {
    return "substr({0}, " + (skip + 1) + ", " + count + ")";
  }

  @Override
  public String matches(String text, String pattern) {
    return "regexp_like(" + text + ", " + literal(pattern) + ")";
  }

  @Override
  public String quotient() {
    return TrinoNumbers.quotient("{0}", "nullif(cast({1} as number), 0)");
  }
}
