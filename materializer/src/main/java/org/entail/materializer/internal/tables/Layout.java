package org.entail.materializer.internal.tables;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.relation.Relation;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Tables;
import org.entail.sql.internal.types.Numeric;
import org.entail.sql.internal.types.ValueType;

/**
 * The columns of every table of facts: the fact's own, then {@code n} and {@code r}, its
 * non-recursive and recursive derivations, and {@code s}, its stamp. A stamp is the version in
 * which the fact was added, or 0; during a refresh, a deleted fact has a negative one.
 */
public final class Layout {
  /** The names that statements give to the table that they change, and to the one that says how. */
  public static final String TARGET = "t";

  public static final String SOURCE = "d";

  private Layout() {}

  /** The table with its counters and stamp as columns. */
  public static Table wide(Table facts) {
    List<Column> columns =
        new ArrayList<>(
            facts.columns().isEmpty()
                ? List.of(new Column(Column.nameAt(0), ValueType.of(Numeric.INTEGER), false))
                : facts.columns());
    Stream.of("n", "r", "s")
        .map(facts.database().dialect()::fold)
        .forEach(name -> columns.add(new Column(name, ValueType.of(Numeric.BIGINT), false)));
    return new Table(facts.database(), facts.from(), columns);
  }

  /** A fact's own columns, for a SELECT or GROUP BY. */
  public static String columns(Relation facts) {
    return String.join(", ", Tables.columns(facts));
  }

  public static String columns(Relation facts, String alias) {
    return Tables.columns(facts).stream()
        .map(column -> alias + "." + column)
        .collect(joining(", "));
  }

  /**
   * Statistics know nothing of this refresh's stamps, so a database would expect no row to have
   * one, and plan a join that is quadratic when many do.
   */
  static String opaque(String condition) {
    return condition.equals("true")
        ? condition
        : "case when " + condition + " then true else false end";
  }

  /** The rows that meet a condition in which {@code {0}} is the stamp. */
  public static Table where(Table facts, String condition) {
    return facts.where(List.of(Table.Filter.inline(opaque(Dialect.apply(condition, "{0}.s")))));
  }

  /**
   * Conditions, of which one holds just where {@link #TARGET} and {@link #SOURCE} have the same
   * fact. They are several where it can hold NULL, so that each can use the index on its first
   * column.
   */
  public static List<String> sameFact(Table facts) {
    String rest =
        IntStream.range(1, facts.types().size())
            .mapToObj(i -> " and " + same(facts, i, facts.isNullable(i)))
            .collect(joining());
    String equal = same(facts, 0, false) + rest;
    return !facts.types().isEmpty() && facts.isNullable(0)
        ? List.of(
            equal,
            Dialect.apply("t.{0} is null and d.{0} is null", Tables.columns(facts).get(0)) + rest)
        : List.of(equal);
  }

  /**
   * The same as one condition, which has an equality to join on even where a fact can hold NULL.
   */
  static String sameKeptFact(Table facts) {
    return facts.types().isEmpty()
        ? same(facts, 0, false)
        : IntStream.range(0, facts.types().size())
            .mapToObj(
                i ->
                    !facts.isNullable(i)
                        ? same(facts, i, false)
                        : same(facts, i, true)
                            + " and "
                            + Stream.of(TARGET, SOURCE)
                                .map(
                                    alias ->
                                        "coalesce("
                                            + Dialect.apply(
                                                facts
                                                    .database()
                                                    .dialect()
                                                    .toText(LakeSchema.kept(facts.types().get(i))),
                                                alias + "." + Column.nameAt(i))
                                            + ", '')")
                                .collect(joining(" = ")))
            .collect(joining(" and "));
  }

  private static String same(Table facts, int column, boolean orNull) {
    String key =
        facts.types().isEmpty()
            ? Column.AS_IT_IS
            : facts.database().dialect().joinKey(facts.types().get(column));
    String name = Tables.columns(facts).get(column);
    String target = Dialect.apply(key, "t." + name);
    String source = Dialect.apply(key, "d." + name);
    return orNull
        ? facts.database().dialect().notDistinct(target, source)
        : target + " = " + source;
  }

  /** Whether the row {@link #SOURCE} is in a table, and there meets a condition. */
  public static String isIn(Table table, String condition) {
    return sameFact(table).stream()
        .map(
            same ->
                "exists (select 1 from "
                    + table.from()
                    + " as t where "
                    + same
                    + " and "
                    + opaque(condition)
                    + ")")
        .collect(joining(" or ", "(", ")"));
  }

  /** The opposite, in the form that databases plan as an anti-join. */
  public static String isNotIn(Table table, String condition) {
    return sameFact(table).stream()
        .map(
            same ->
                "not exists (select 1 from "
                    + table.from()
                    + " as t where "
                    + same
                    + " and "
                    + opaque(condition)
                    + ")")
        .collect(joining(" and "));
  }

  /** A query for the rows of one table that are in another, and there meet a condition. */
  public static String among(Table source, Table table, String condition) {
    return sameFact(table).stream()
        .map(
            same ->
                "select d.* from %s as d join %s as t on %s where %s"
                    .formatted(source.from(), table.from(), same, opaque(condition)))
        .collect(joining(" union all "));
  }

  /** A query that adds up, for each fact, what some queries with this layout count for it. */
  public static String sum(Relation facts, List<String> queries) {
    return "select %1$s, sum(n) as n, sum(r) as r, 0 as s from (%2$s) as counted group by %1$s"
        .formatted(columns(facts), String.join("\nunion all ", queries));
  }

  /** Gives each row of a query, whose first columns are a fact's, the same two counts. */
  public static String counted(Relation facts, String query, int nonRecursive, int recursive) {
    return "select %s, %d as n, %d as r, 0 as s from (%s) as matched"
        .formatted(columns(facts), nonRecursive, recursive, query);
  }
}
