package org.entail.sql.internal.duckdb;

import static org.entail.sql.internal.duckdb.DuckDbNumbers.let;
import static org.entail.sql.internal.query.AsciiCase.lower;
import static org.entail.sql.internal.query.AsciiCase.upper;

import java.sql.JDBCType;
import java.util.List;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.PosixPatterns;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text functions under the collation "C", in DuckDB's SQL. */
final class DuckDbTexts {

  private DuckDbTexts() {}

  static @Nullable String call(String function, List<Argument> arguments, List<String> sql) {
    String all = String.join(", ", sql);
    return switch (function) {
      case "left",
          "right",
          "replace",
          "repeat",
          "concat",
          "concat_ws",
          "translate",
          "md5",
          "chr",
          "starts_with" ->
          function + "(" + all + ")";
      case "ltrim", "rtrim", "btrim" ->
          function.replace("b", "") + "(" + all + (sql.size() == 1 ? ", ' ')" : ")");
      case "lpad", "rpad" -> function + "(" + all + (sql.size() == 2 ? ", ' ')" : ")");
      case "upper" -> upper(all);
      case "lower" -> lower(all);
      case "initcap" ->
          "if(%1$s is null, null, coalesce(array_to_string(list_transform(regexp_extract_all(%1$s, '(?s)[a-z0-9]+|.'), lambda word: %2$s || substr(word, 2)), ''), ''))"
              .formatted(lower(all), upper("left(word, 1)"));
      case "length", "strpos", "ascii" -> "cast(" + function + "(" + all + ") as integer)";
      case "octet_length" ->
          "cast("
              + (arguments.get(0).type() == JDBCType.VARBINARY ? function : "strlen")
              + "("
              + all
              + ") as integer)";
      case "split_part" ->
          "if(%1$s || %2$s is null or %3$s is null, null, if(%2$s = '', if(abs(%3$s) = 1, %1$s, ''), split_part(%4$s)))"
              .formatted(sql.get(0), sql.get(1), sql.get(2), all);
      case "substring" ->
          arguments.get(1).type() == JDBCType.VARCHAR
              ? match(sql.get(0), arguments.get(1))
              : "substr(%1$s, if(%2$s < 1, 1, %2$s)%3$s)"
                  .formatted(
                      sql.get(0),
                      sql.get(1),
                      sql.size() < 3
                          ? ""
                          : ", "
                              + let(
                                  "own",
                                  sql.get(2) + " + least(" + sql.get(1) + " - 1, 0)",
                                  "if(own < 0, 0, own)"));
      case "~", "~*" ->
          "regexp_matches("
              + sql.get(0)
              + ", "
              + pattern(sql.get(1))
              + (function.equals("~") ? ")" : ", 'i')");
      case "regexp_replace" ->
          "regexp_replace(%s, %s, replace(%s, '\\&', '\\0')%s)"
              .formatted(
                  sql.get(0),
                  pattern(sql.get(1)),
                  sql.get(2),
                  sql.size() < 4 ? "" : ", " + sql.get(3));
      default -> null;
    };
  }

  private static String pattern(String pattern) {
    return "'(?s)' || replace(" + pattern + ", '\\y', '\\b')";
  }

  private static @Nullable String match(String text, Argument pattern) {
    return pattern.text() == null
        ? null
        : "regexp_extract_all(%s, %s, %d)[1]"
            .formatted(text, pattern(pattern.sql()), PosixPatterns.group(pattern.text()));
  }
}
