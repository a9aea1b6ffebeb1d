package org.entail.sql.internal.trino;

import static org.entail.sql.internal.query.AsciiCase.lower;
import static org.entail.sql.internal.query.AsciiCase.upper;

import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.PosixPatterns;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text functions under the collation "C", in Trino's SQL. */
final class TrinoTexts {

  private TrinoTexts() {}

  static Optional<String> call(String function, List<Argument> arguments) {
    List<String> sql = arguments.stream().map(Argument::sql).toList();
    String text = sql.isEmpty() ? "" : sql.get(0);
    String second = sql.size() < 2 ? "" : sql.get(1);
    String all = String.join(", ", sql);
    return Optional.ofNullable(
        switch (function) {
          case "starts_with", "translate", "chr" -> function + "(" + all + ")";
          case "ltrim", "rtrim", "btrim" ->
              function.replace("b", "")
                  + "("
                  + text
                  + ", "
                  + (sql.size() < 2 ? "' '" : second)
                  + ")";
          case "replace" ->
              "if(%s = '', %s, replace(%s))"
                  .formatted(second, "if(" + sql.get(2) + " is not null, " + text + ")", all);
          case "repeat" -> repeat(text, "greatest(" + second + ", 0)");
          case "concat" -> "concat_ws('', " + all + ")";
          case "concat_ws" -> "concat_ws(" + all + ")";
          case "upper" -> upper(text);
          case "lower" -> lower(text);
          case "initcap" ->
              "regexp_replace("
                  + lower(text)
                  + ", '(?<![a-z0-9])([a-z])', found -> upper(element_at(found, 1)))";
          case "length" -> whole("length(" + text + ")");
          case "octet_length" ->
              whole(
                  "length("
                      + (arguments.get(0).type() == JDBCType.VARBINARY
                          ? text
                          : "to_utf8(" + text + ")")
                      + ")");
          case "left" -> left(text, second);
          case "right" -> "reverse(" + left("reverse(" + text + ")", second) + ")";
          case "substring" ->
              arguments.get(1).type() == JDBCType.VARCHAR
                  ? match(text, arguments.get(1))
                  : "substr(%s, greatest(%s, 1)%s)"
                      .formatted(
                          text,
                          second,
                          sql.size() < 3
                              ? ""
                              : ", " + sql.get(2) + " + least(" + second + " - 1, 0)");
          case "strpos" -> whole("strpos(" + all + ")");
          case "lpad", "rpad" ->
              function
                  + "("
                  + text
                  + ", greatest("
                  + second
                  + ", 0), "
                  + (sql.size() < 3 ? "' '" : sql.get(2))
                  + ")";
          case "split_part" ->
              "if(%1$s || %2$s is not null and %3$s is not null, coalesce(if(%2$s = '', if(abs(%3$s) = 1, %1$s), element_at(split(%1$s, %2$s), %3$s)), ''))"
                  .formatted(text, second, sql.get(2));
          case "md5" -> "lower(to_hex(md5(to_utf8(" + text + "))))";
          case "ascii" -> "if(%1$s = '', 0, codepoint(cast(%1$s as varchar(1))))".formatted(text);
          case "~" -> "regexp_like(" + text + ", " + pattern(second) + ")";
          case "~*" -> "regexp_like(" + text + ", '(?i)' || " + pattern(second) + ")";
          case "regexp_replace" -> PosixPatterns.replace(arguments, TrinoTexts::pattern);
          default -> null;
        });
  }

  private static String whole(String count) {
    return "cast(" + count + " as integer)";
  }

  static String repeat(String text, String count) {
    return "replace(rpad('', " + count + ", '.'), '.', " + text + ")";
  }

  /** A negative count is all but that many. */
  private static String left(String text, String count) {
    return "substr(%s, 1, %s)"
        .formatted(
            text,
            count.matches("\\d+")
                ? count
                : "if(%1$s < 0, length(%2$s) + %1$s, %1$s)".formatted(count, text));
  }

  /** Trino has no default escape, and refuses one before an ordinary character. */
  static String like(String text, Argument pattern, @Nullable String escape) {
    if (escape == null && pattern.text() != null && !pattern.text().contains("\\")) {
      return "(" + text + " like " + pattern.sql() + ")";
    }
    return escape != null
        ? "("
            + text
            + " like "
            + pattern.sql()
            + (escape.equals("''") ? "" : " escape " + escape)
            + ")"
        : "("
            + text
            + " like regexp_replace("
            + pattern.sql()
            + ", '(?s)(\\\\[%_\\\\])|\\\\(.)', '$1$2') escape '\\')";
  }

  private static @Nullable String match(String text, Argument pattern) {
    return pattern.text() == null
        ? null
        : "regexp_extract(%s, %s, %d)"
            .formatted(text, pattern(pattern.sql()), PosixPatterns.group(pattern.text()));
  }

  private static String pattern(String pattern) {
    return "'(?s)' || regexp_replace(replace("
        + pattern
        + ", '\\y', '\\b'), '(?<!\\\\)\\$$', '\\\\z')";
  }
}
