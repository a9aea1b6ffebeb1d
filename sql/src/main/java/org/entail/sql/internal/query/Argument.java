package org.entail.sql.internal.query;

import java.sql.JDBCType;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An operand of a function.
 *
 * @param type {@code OTHER} for an interval
 * @param text its value, if it is a quoted literal
 */
public record Argument(String sql, JDBCType type, @Nullable String text) {
  public Argument(String sql, JDBCType type) {
    this(sql, type, null);
  }

  /** The unit of time that it names, in upper case and the singular. */
  public Optional<String> unit() {
    return Optional.ofNullable(text)
        .map(unit -> unit.toUpperCase(Locale.ROOT).replaceFirst("S$", ""));
  }

  /** Whether it is a time zone's name. An offset is none, as PostgreSQL counts it westwards. */
  public boolean namesZone() {
    return text != null && text.matches("UTC|utc|GMT|\\w+(/[\\w-]+)+");
  }
}
