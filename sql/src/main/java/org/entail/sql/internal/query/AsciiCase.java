package org.entail.sql.internal.query;

import java.util.Locale;

/** Changes the case of ASCII letters alone, as PostgreSQL does under the collation "C". */
public final class AsciiCase {
  private static final String LOWER = "'abcdefghijklmnopqrstuvwxyz'";
  private static final String UPPER = LOWER.toUpperCase(Locale.ROOT);

  private AsciiCase() {}

  public static String upper(String text) {
    return "translate(" + text + ", " + LOWER + ", " + UPPER + ")";
  }

  public static String lower(String text) {
    return "translate(" + text + ", " + UPPER + ", " + LOWER + ")";
  }

  /** A LIKE pattern. Its literal text stays, as only its wildcards and escapes are looked at. */
  public static Argument lower(Argument pattern) {
    return new Argument(lower(pattern.sql()), pattern.type(), pattern.text());
  }
}
