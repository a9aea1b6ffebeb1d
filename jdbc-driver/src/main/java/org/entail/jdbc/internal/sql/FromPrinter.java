package org.entail.jdbc.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.query.QueryDialect;

/** Writes the FROM and WHERE clauses of one block, with each input as a subquery. */
final class FromPrinter {
  private final QueryPrinter queries;
  private final Block block;
  private final ExpressionPrinter expressions;

  FromPrinter(QueryPrinter queries, Block block, ExpressionPrinter expressions) {
    this.queries = queries;
    this.block = block;
    this.expressions = expressions;
  }

  String print(SqlSelect select) {
    // A subquery may be written twice, and must not meet what its first writing renamed.
    block.items.values().stream()
        .flatMap(this::columns)
        .forEach(column -> queries.rename(column, column));
    StringBuilder sql = new StringBuilder();
    List<SqlNode> conditions = new ArrayList<>();
    SqlNode from = select.getFrom();
    if (from != null && block.hasOuterJoin) {
      sql.append("\nfrom ").append(joins(from));
    } else if (from != null) {
      // Inner joins are a list and a filter, in which the items of one input stand only once.
      Map<String, Item> items = new LinkedHashMap<>();
      block.items.values().forEach(item -> items.putIfAbsent(item.sqlAlias, item));
      sql.append(items.values().stream().map(this::item).collect(joining(",\n", "\nfrom ", "")));
      collectConditions(from, conditions);
    }
    conditions.addAll(Nodes.conjuncts(select.getWhere()));
    conditions(conditions).ifPresent(where -> sql.append("\nwhere ").append(where));
    return sql.toString();
  }

  private static void collectConditions(SqlNode from, List<SqlNode> conditions) {
    if (from instanceof SqlJoin join) {
      collectConditions(join.getLeft(), conditions);
      collectConditions(join.getRight(), conditions);
      conditions.addAll(Nodes.conjuncts(join.getCondition()));
    }
  }

  private String joins(SqlNode from) {
    if (!(from instanceof SqlJoin join)) {
      return item(requireNonNull(block.items.get(from)));
    }
    String left = joins(join.getLeft());
    String right = joins(join.getRight());
    if (join.getRight() instanceof SqlJoin inner && !isEmulated(inner)) {
      right = "(" + right + ")";
    }
    String on = conditions(Nodes.conjuncts(join.getCondition())).orElse("true");
    if (isEmulated(join)) {
      return fullJoin(join, left, right, on);
    }
    String kind =
        switch (join.getJoinType()) {
          case LEFT -> "left join ";
          case RIGHT -> "right join ";
          case FULL -> "full join ";
          default -> "join ";
        };
    return left + "\n" + kind + right + " on " + on;
  }

  private boolean isEmulated(SqlJoin join) {
    return !queries.dialect().queries().has(QueryDialect.Feature.FULL_JOIN)
        && join.getJoinType() == JoinType.FULL;
  }

  /** A left join, and then the right rows that it has missed. */
  private String fullJoin(SqlJoin join, String left, String right, String on) {
    List<String> leftColumns = items(join.getLeft()).flatMap(this::columns).distinct().toList();
    List<String> columns = items(join).flatMap(this::columns).distinct().toList();
    List<String> names = Column.names(columns.size() + 1);
    String matched =
        QueryPrinter.named(
            Stream.concat(columns.stream().map(queries::column), Stream.of("1")).toList(), names);
    String missed =
        QueryPrinter.named(
            Stream.concat(
                    columns.stream()
                        .map(
                            column ->
                                leftColumns.contains(column) ? "null" : queries.column(column)),
                    Stream.of("1"))
                .toList(),
            names);
    String alias = queries.newAlias("full join");
    IntStream.range(0, columns.size())
        .forEach(i -> queries.rename(columns.get(i), Dialect.quote(alias, names.get(i))));
    return "(select %s\nfrom %s\nleft join %s on %s\nunion all\nselect %s\nfrom %s\nwhere not exists (select 1 from %s where %s)) as %s"
        .formatted(matched, left, right, on, missed, right, left, on, Dialect.quote(alias));
  }

  private Stream<Item> items(SqlNode from) {
    return from instanceof SqlJoin join
        ? Stream.concat(items(join.getLeft()), items(join.getRight()))
        : Stream.of(requireNonNull(block.items.get(from)));
  }

  private Stream<String> columns(Item item) {
    return (item.input >= 0 ? queries.columnNames(item.input) : item.sqlColumns.values())
        .stream().map(name -> Dialect.quote(item.sqlAlias, name));
  }

  private Optional<String> conditions(List<SqlNode> conditions) {
    Stream<String> pins =
        block.links.stream()
            .filter(
                link ->
                    block.pinned.contains(link.condition())
                        && conditions.contains(link.condition()))
            .flatMap(link -> sameRow(link.left().item(), link.right().item()));
    Stream<String> written =
        conditions.stream().filter(c -> !block.absorbed.contains(c)).map(expressions::print);
    return Stream.concat(pins, written).distinct().reduce((one, other) -> one + " and " + other);
  }

  /** Outer joins fix where each item stands, so each reads the whole group's rows. */
  private Stream<String> sameRow(Item one, Item other) {
    return queries.columnNames(one.input).stream()
        .map(
            column -> {
              String left = queries.column(Dialect.quote(one.sqlAlias, column));
              String right = queries.column(Dialect.quote(other.sqlAlias, column));
              return column.equals(Inputs.PRESENT)
                  ? left + " = " + right
                  : queries.dialect().notDistinct(left, right);
            });
  }

  private String item(Item item) {
    String rows;
    if (item.input >= 0) {
      rows = "(\n" + queries.input(item.input) + "\n)";
    } else if (item.source instanceof SqlIdentifier cte) {
      rows = Dialect.quote(cte.getSimple());
    } else if (!item.lateral) {
      rows = queries.subquery(item.source, block.parent);
    } else if (queries.dialect().queries().has(QueryDialect.Feature.LATERAL)) {
      rows = "lateral " + queries.subquery(item.source, block);
    } else {
      throw queries.unavailable(item.source, "LATERAL");
    }
    return rows + " as " + Dialect.quote(item.sqlAlias);
  }
}
