package org.entail.sql.internal.h2;

import static org.entail.sql.internal.query.AsciiCase.lower;
import static org.entail.sql.internal.query.AsciiCase.upper;

import java.sql.JDBCType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.PosixPatterns;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text functions under the collation "C", in H2's SQL. */
final class H2Texts {

  private H2Texts() {}

  static Optional<String> call(String function, List<Argument> arguments) {
    List<String> sql = arguments.stream().map(Argument::sql).toList();
    String text = sql.isEmpty() ? "" : sql.get(0);
    String second = sql.size() < 2 ? "" : sql.get(1);
    String all = String.join(", ", sql);
    return Optional.ofNullable(
        switch (function) {
          case "ltrim", "rtrim", "btrim", "replace", "repeat" -> function + "(" + all + ")";
          case "concat" -> "concat(" + all + ", '')";
          case "concat_ws" ->
              "case when " + text + " is not null then concat_ws(" + all + ", null) end";
          case "upper" -> upper(text);
          case "lower" -> lower(text);
          case "initcap" -> initcap(text);
          case "length" -> length(text);
          case "octet_length" -> "cast(octet_length(" + text + ") as integer)";
          case "left" -> slice(text, "0", counted(text, second));
          case "right" ->
              slice(text, atLeastZero(length(text) + " - " + counted(text, second)), length(text));
          case "substring" ->
              arguments.get(1).type() == JDBCType.VARCHAR
                  ? match(text, arguments.get(1))
                  : slice(
                      text,
                      atLeastZero(second + " - 1"),
                      sql.size() < 3
                          ? "char_length(" + text + ")"
                          : atLeastZero(sql.get(2) + " + least(" + second + " - 1, 0)"));
          case "strpos" ->
              length("left(" + text + " || ' ', locate(" + second + ", " + text + "))");
          case "starts_with" -> "(locate(" + second + ", " + text + ") = 1)";
          case "lpad", "rpad" -> pad(function, text, second, sql.size() < 3 ? "' '" : sql.get(2));
          case "split_part" -> splitPart(text, second, sql.get(2));
          case "translate" -> translate(text, second, sql.get(2));
          case "md5" -> "rawtohex(hash('MD5', stringtoutf8(" + text + ")))";
          case "ascii" -> codePoint(text);
          case "chr" -> character(text);
          case "~" -> "regexp_like(" + text + ", " + pattern(second) + ")";
          case "~*" -> "regexp_like(" + text + ", '(?i)' || " + pattern(second) + ")";
          case "regexp_replace" -> PosixPatterns.replace(arguments, H2Texts::pattern);
          default -> null;
        });
  }

  /** H2's own {@code _} matches half of a character above U+FFFF. */
  static String like(String text, Argument pattern, @Nullable String escape) {
    if (pattern.text() != null && !pattern.text().contains("_")) {
      return "("
          + text
          + " like "
          + pattern.sql()
          + (escape == null ? "" : " escape " + escape)
          + ")";
    }
    String mark =
        escape == null
            ? "'\\\\'"
            : "case when " + escape + " = '' then '(?!)' else " + quoted(escape) + " end";
    String regex =
        "regexp_replace(%s, '(?s)' || %s || '(.)|([^%%_])', '\\\\Q$1$2\\\\E')"
            .formatted(pattern.sql(), mark);
    return "regexp_like(%s, '(?s)\\A' || regexp_replace(regexp_replace(%s, '(?<!\\\\Q)_', '.'), '(?<!\\\\Q)%%+', '.*') || '\\z')"
        .formatted(text, regex);
  }

  /** The first match of a pattern, or of its first group if it has one. */
  private static @Nullable String match(String text, Argument pattern) {
    if (pattern.text() == null) {
      return null;
    }

    return "regexp_substr(%s, %s, 1, 1, '', %d)"
        .formatted(text, pattern(pattern.sql()), PosixPatterns.group(pattern.text()));
  }

  private static String codePoint(String text) {
    return """
        case when %1$s = '' then 0 when ascii(%1$s) between 55296 and 56319 \
        then 9216 + 1024 * (ascii(%1$s) - 55296) + ascii(substring(%1$s, 2)) else ascii(%1$s) end"""
        .formatted(text);
  }

  private static String character(String code) {
    return """
        case when %1$s > 65535 then cast(char(55232 + %1$s / 1024) as varchar) || char(56320 + mod(%1$s, 1024)) \
        else cast(char(%1$s) as varchar) end"""
        .formatted(code);
  }

  /** Marks the start of each word, then lets each letter take its mark. */
  private static String initcap(String text) {
    String marked = "regexp_replace(" + lower(text) + ", '(?<![a-z0-9])(?=[a-z])', 'X')";
    for (char letter : "abcdefghijklmnopqrstuvwyzx".toCharArray()) {
      marked =
          "replace(" + marked + ", 'X" + letter + "', '" + Character.toUpperCase(letter) + "')";
    }
    return marked;
  }

  // H2's own functions count UTF-16 units, and its regular expressions code points.
  private static String length(String text) {
    return "cast(char_length(regexp_replace("
        + text
        + ", '[\\x{10000}-\\x{10FFFF}]', '.')) as integer)";
  }

  private static String slice(String text, String skip, String count) {
    return "regexp_replace(%s, '(?s)^.{0,' || %s || '}+(.{0,' || %s || '}+).*+', '$1')"
        .formatted(text, skip, count);
  }

  private static String atLeastZero(String number) {
    return "greatest(" + number + ", 0) respect nulls";
  }

  /** A negative count is all but that many. */
  private static String counted(String text, String count) {
    return count.matches("\\d+")
        ? count
        : "case when %1$s < 0 then %2$s else %1$s end"
            .formatted(count, atLeastZero(length(text) + " + " + count));
  }

  private static String pad(String function, String text, String width, String fill) {
    String kept = slice(text, "0", atLeastZero(width));
    String padding =
        slice(
            "repeat(" + fill + ", " + width + ")", "0", atLeastZero(width + " - " + length(text)));
    return function.equals("lpad")
        ? "(" + padding + " || " + kept + ")"
        : "(" + kept + " || " + padding + ")";
  }

  private static String quoted(String text) {
    return "regexp_replace(" + text + ", '\\p{Punct}', '\\\\$0')";
  }

  private static @Nullable String splitPart(String text, String delimiter, String number) {
    return !number.matches("[1-9]\\d*")
        ? null
        : "regexp_replace(%1$s, '(?s)^(?:(?>.*?' || %2$s || '){%3$d}(.*?)(?:' || %2$s || '.*|\\z)|.*)', '$1')"
            .formatted(
                text,
                "case when " + delimiter + " = '' then '(?!)' else " + quoted(delimiter) + " end",
                Long.parseLong(number) - 1);
  }

  /** A character with no counterpart is dropped, where H2 would keep it. */
  private static String translate(String text, String from, String to) {
    String dropped = quoted("substring(" + from + ", char_length(" + to + ") + 1)");
    return "translate(regexp_replace(%s, '[\\x00' || %s || ']', ''), %s, %s)"
        .formatted(text, dropped, from, to);
  }

  /** Java's spelling of POSIX classes, word ends and the end of the text. */
  private static String pattern(String pattern) {
    String java = "replace(" + pattern + ", '\\y', '\\b')";
    for (String name : List.of("Alpha", "Digit", "Alnum", "Upper", "Lower", "Space", "Punct")) {
      java =
          "replace(" + java + ", '[:" + name.toLowerCase(Locale.ROOT) + ":]', '\\p{" + name + "}')";
    }
    return "'(?sd)' || regexp_replace(" + java + ", '(?<!\\\\)\\$$', '\\\\z')";
  }
}
