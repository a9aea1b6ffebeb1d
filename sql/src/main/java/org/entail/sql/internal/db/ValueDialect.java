package org.entail.sql.internal.db;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import org.entail.rules.Constant;
import org.entail.rules.EntailException;
import org.entail.sql.internal.types.Numeric;
import org.entail.sql.internal.types.ValueType;
import org.entail.sql.internal.types.Values;
import org.jspecify.annotations.Nullable;

/**
 * How a database writes values, and gives them the meaning that they have in rules. A template is
 * SQL with {@code {0}} for its operand; other strings that go in and out are SQL too.
 */
public interface ValueDialect {
  String typeName(ValueType type);

  /** The template for the canonical text of a value, which is {@link Constant#text}. */
  String toText(ValueType type);

  /** The template that undoes {@link #toText}. */
  String fromText(ValueType type);

  /** The literal for some bytes. */
  String binary(String hex);

  /** The template that turns a double into the decimal that it prints as. */
  String doubleToDecimal();

  /** The template for the hash of a text's UTF-8, in hex: MD5, SHA-256, SHA-384 or SHA-512. */
  String hash(String algorithm);

  /**
   * The template for a text with its ASCII characters percent-encoded, but for {@code
   * A-Za-z0-9._~-}.
   */
  String iriSafe();

  /**
   * A call of {@code left}, {@code right}, {@code char_length} or {@code repeat}, with no negative
   * count. They need only agree in their units.
   */
  default String function(String name, String... arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** The template for a key that is equal just where two values are one, NaN included. */
  default String joinKey(ValueType type) {
    return "{0}";
  }

  /** Whether two values are equal or both NULL. */
  default String notDistinct(String one, String other) {
    return one + " is not distinct from " + other;
  }

  /** The template for the number of code points in a text. */
  String codePoints();

  /** The template for at most {@code count} code points of a text, after its first {@code skip}. */
  String slice(int skip, int count);

  /** Whether a text holds a match of a regular expression that POSIX and Java read alike. */
  String matches(String text, String pattern);

  /** The template for {@code {0} / {1}} as rules divide: see {@link Numbers}. It is NULL for 0. */
  String quotient();

  /** The template for the product of two unbounded decimals. */
  default String product() {
    return "{0} * {1}";
  }

  /** The template that makes an exact number an unbounded decimal. */
  default String toDecimal(ValueType from) {
    return "cast({0} as " + typeName(ValueType.of(Numeric.ANY_DECIMAL)) + ")";
  }

  /** Fails if a cast to a type would round a value that the type is meant to hold. */
  default void requireHeld(Object value, ValueType type) {}

  /** The template for an unbounded decimal in its shortest form. */
  default String withoutTrailingZeros() {
    return "{0}";
  }

  /** The template for a key by which texts sort by code point. */
  default String sortKey() {
    return "{0}";
  }

  /** The template that undoes {@link #sortKey}. */
  default String fromSortKey() {
    return "{0}";
  }

  /** A value of {@link Values} as SQL. This is the only way by which a value enters a statement. */
  default String literal(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof byte[] bytes) {
      return binary(HexFormat.of().formatHex(bytes));
    }
    String text = Values.text(value);
    if (text.indexOf('\0') >= 0) {
      throw EntailException.input(null, "a text holds the character U+0000", "Remove it.");
    }
    String quoted = "'" + text.replace("'", "''") + "'";
    if (value instanceof Double || value instanceof Float) {
      return "cast(" + quoted + " as double precision)";
    } else if (value instanceof Number || value instanceof Boolean) {
      return text.startsWith("-") ? "(" + text + ")" : text;
    } else if (value instanceof LocalDate) {
      return "date " + quoted;
    } else if (value instanceof LocalTime) {
      return "time " + quoted;
    } else if (value instanceof LocalDateTime) {
      return "timestamp " + quoted;
    }
    return value instanceof OffsetDateTime ? "timestamp with time zone " + quoted : quoted;
  }
}
