package org.entail.jdbc.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.query.Argument;
import org.entail.sql.internal.query.QueryDialect;
import org.jspecify.annotations.Nullable;

/**
 * Writes the expressions of one block with PostgreSQL's meaning. Only the operators and functions
 * named here reach a database.
 */
final class ExpressionPrinter {
  private static final Set<String> INFIX = Set.of("AND", "OR", "=", "<>", "!=", "IN", "NOT IN");

  private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");
  private static final Set<String> POSTFIX =
      Set.of(
          "IS NULL",
          "IS NOT NULL",
          "IS TRUE",
          "IS NOT TRUE",
          "IS FALSE",
          "IS NOT FALSE",
          "IS UNKNOWN",
          "IS NOT UNKNOWN");
  private static final Set<String> PATTERNS = Set.of("LIKE", "NOT LIKE", "ILIKE", "NOT ILIKE");
  private static final Set<String> PLAIN = Set.of("NULLIF", "ROLLUP", "CUBE");
  private static final Set<String> NILADIC = Set.of("CURRENT_DATE", "LOCALTIMESTAMP", "LOCALTIME");

  private final QueryPrinter queries;
  private final Block block;
  private final Dialect dialect;
  private final ValuePrinter values;
  private final List<SqlNode> replaced = new ArrayList<>();
  private final List<String> replacements = new ArrayList<>();

  ExpressionPrinter(QueryPrinter queries, Block block) {
    this.queries = queries;
    this.block = block;
    this.dialect = queries.dialect();
    this.values = new ValuePrinter(queries);
  }

  /** From now on, an expression is written as {@code sql}. A column is so in subqueries too. */
  void replace(SqlNode expression, String sql) {
    if (expression instanceof SqlIdentifier name) {
      block.resolve(name).ifPresent(column -> queries.rename(column.sql(), sql));
    } else if (expression instanceof SqlCall) {
      replaced.add(expression);
      replacements.add(sql);
    }
  }

  String print(SqlNode node) {
    int index = replaced.isEmpty() ? -1 : Nodes.indexOf(node, replaced);
    if (index >= 0) {
      return replacements.get(index);
    } else if (node instanceof SqlIdentifier name) {
      return name.isStar() ? "*" : column(name);
    } else if (node instanceof SqlLiteral literal) {
      return values.literal(literal);
    } else if (node instanceof SqlDynamicParam parameter) {
      return values.parameter(parameter);
    } else if (node instanceof SqlNodeList list) {
      return "(" + list(list) + ")";
    } else if (Nodes.isQuery(node)) {
      return queries.subquery(node, block);
    } else if (node instanceof SqlCase choice) {
      return choice(choice);
    } else if (node instanceof SqlCall call) {
      return call(call);
    }
    throw queries.text().unsupported(node, "this expression");
  }

  String list(List<SqlNode> nodes) {
    return nodes.stream().map(this::print).collect(joining(", "));
  }

  private String column(SqlIdentifier name) {
    Item.Ref ref =
        block.resolve(name).orElseThrow(() -> queries.text().unsupported(name, "`" + name + "`"));
    return queries.column(ref.sql());
  }

  RelDataType type(SqlNode node) {
    Optional<Item.Ref> column =
        node instanceof SqlIdentifier name ? block.resolve(name) : Optional.empty();
    if (column.isPresent()) {
      return column.get().item().types.get(column.get().column());
    }
    RelDataType type = queries.validator().getValidatedNodeTypeIfKnown(node);
    if (type == null) {
      type = queries.validator().deriveType(queries.scope(block), node);
    }
    return type.isStruct() && Nodes.isQuery(node) ? type.getFieldList().get(0).getType() : type;
  }

  /** A column that can hold nothing is shown as text, but may stand wherever a value can. */
  private boolean isEmptyColumn(SqlNode node) {
    return node instanceof SqlIdentifier name
        && block
            .resolve(name)
            .filter(ref -> ref.item().isPredicate() && ref.type().named().isEmpty())
            .isPresent();
  }

  boolean isText(SqlNode node) {
    return SqlTypeUtil.isCharacter(type(node));
  }

  private String call(SqlCall call) {
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    String word = name.toLowerCase(Locale.ROOT);
    List<SqlNode> operands = call.getOperandList();
    if (call.getOperator() instanceof ScalarFunction function) {
      return new FunctionPrinter(queries, this).print(call, function);
    } else if (Nodes.isAggregate(call) || call.getKind() == SqlKind.OVER) {
      return new AggregatePrinter(queries, this).print(call);
    } else if (call.getOperator() instanceof SqlQuantifyOperator quantified) {
      return quantified(call, quantified);
    } else if (call.getOperator() instanceof SqlBetweenOperator between) {
      return between(operands, between);
    } else if ((name.equals("IN") || name.equals("NOT IN"))
        && operands.get(0).getKind() == SqlKind.ROW) {
      String test = rowIn(call.operand(0), operands.get(1));
      return name.equals("IN") ? test : "(not " + test + ")";
    } else if (name.matches("=|<>|!=") && asRow(operands.get(0)) != null) {
      String test = rowsEqual(requireNonNull(asRow(operands.get(0))), operands.get(1));
      return name.equals("=") ? test : "(not " + test + ")";
    } else if (name.matches("IS (NOT )?DISTINCT FROM")) {
      String test = "(" + dialect.notDistinct(print(operands.get(0)), print(operands.get(1))) + ")";
      return name.contains("NOT") ? test : "(not " + test + ")";
    } else if (INFIX.contains(name) && operands.size() == 2) {
      return "(" + print(operands.get(0)) + " " + word + " " + print(operands.get(1)) + ")";
    } else if (ORDERINGS.contains(name)) {
      return "("
          + sortable(operands.get(0), operands)
          + " "
          + name
          + " "
          + sortable(operands.get(1), operands)
          + ")";
    } else if (POSTFIX.contains(name)) {
      return "(" + print(operands.get(0)) + " " + word + ")";
    } else if (PATTERNS.contains(name)) {
      return like(operands, name);
    } else if (name.equals("COALESCE")) {
      return operands.stream()
          .map(operand -> arm(operand, call))
          .collect(joining(", ", "coalesce(", ")"));
    } else if (PLAIN.contains(name)) {
      return word + "(" + list(operands) + ")";
    } else if (name.equals("GREATEST") || name.equals("LEAST")) {
      return extreme(word, operands);
    } else if (name.contains("POSIX REGEX")) {
      return matches(operands, name);
    } else if (NILADIC.contains(name)) {
      return word;
    }
    return special(call, name);
  }

  private String like(List<SqlNode> operands, String operator) {
    String test =
        dialect
            .queries()
            .like(
                print(operands.get(0)),
                new Argument(
                    print(operands.get(1)), JDBCType.VARCHAR, values.knownText(operands.get(1))),
                operands.size() > 2 ? print(operands.get(2)) : null,
                operator.endsWith("ILIKE"));
    return operator.startsWith("NOT") ? "(not " + test + ")" : test;
  }

  private String matches(List<SqlNode> operands, String operator) {
    String test =
        dialect
            .queries()
            .call(
                operator.contains("INSENSITIVE") ? "~*" : "~",
                operands.subList(0, 2).stream()
                    .map(operand -> new Argument(print(operand), JDBCType.VARCHAR))
                    .toList())
            .orElseThrow();
    return operator.startsWith("NEGATED") ? "(not " + test + ")" : test;
  }

  private String extreme(String function, List<SqlNode> operands) {
    String sql =
        dialect
            .queries()
            .call(
                function,
                operands.stream()
                    .map(
                        operand ->
                            new Argument(sortable(operand, operands), SqlTypes.of(type(operand))))
                    .toList())
            .orElseThrow();
    return areTexts(operands) ? Dialect.apply(dialect.fromSortKey(), sql) : sql;
  }

  /** NULL goes with any type. */
  private boolean areTexts(List<SqlNode> operands) {
    return operands.stream().anyMatch(this::isText)
        && operands.stream()
            .allMatch(operand -> isText(operand) || SqlUtil.isNullLiteral(operand, false));
  }

  private static @Nullable SqlCall asRow(SqlNode node) {
    return !(node instanceof SqlCall call)
        ? null
        : call.getKind() == SqlKind.CAST
            ? asRow(call.operand(0))
            : call.getKind() == SqlKind.ROW ? call : null;
  }

  /** Value by value, as not every database lets a NULL make two rows' equality unknown. */
  private String rowsEqual(SqlCall row, SqlNode other) {
    SqlCall values = asRow(other);
    return values != null
        ? IntStream.range(0, row.operandCount())
            .mapToObj(i -> print(row.operand(i)) + " = " + print(values.operand(i)))
            .collect(joining(" and ", "(", ")"))
        : "(" + print(row) + " = " + print(other) + ")";
  }

  private String rowIn(SqlCall row, SqlNode among) {
    return among instanceof SqlNodeList rows
        ? rows.stream().map(other -> rowsEqual(row, other)).collect(joining(" or ", "(", ")"))
        : dialect
            .queries()
            .rowIn(row.getOperandList().stream().map(this::print).toList(), print(among));
  }

  private String special(SqlCall call, String name) {
    List<SqlNode> operands = call.getOperandList();
    return switch (call.getKind()) {
      case NOT -> "(not " + print(operands.get(0)) + ")";
      case EXISTS -> dialect.queries().exists(print(operands.get(0)));
      case AS -> print(operands.get(0)); // Calcite names a column that USING merges.
      case ROW -> "(" + list(operands) + ")";
      case CAST ->
          values.cast(
              call,
              isEmptyColumn(operands.get(0)) ? "null" : print(operands.get(0)),
              type(operands.get(0)),
              type(call));
      case GROUPING_SETS -> "grouping sets (" + list(operands) + ")";
      case LITERAL_CHAIN -> operands.stream().map(this::print).collect(joining(" || ", "(", ")"));
      default -> throw queries.text().unsupported(call, "`" + name + "`");
    };
  }

  /** An operand of an ordering comparison. Texts compare by code point. */
  private String sortable(SqlNode operand, List<SqlNode> all) {
    if (type(operand).isStruct()) {
      throw queries.text().unsupported(operand, "ordering rows");
    }
    return areTexts(all) ? Dialect.apply(dialect.sortKey(), print(operand)) : print(operand);
  }

  private String between(List<SqlNode> operands, SqlBetweenOperator operator) {
    return "(%s%s between %s%s and %s)"
        .formatted(
            sortable(operands.get(0), operands),
            operator.isNegated() ? " not" : "",
            operator.flag == SqlBetweenOperator.Flag.SYMMETRIC ? "symmetric " : "",
            sortable(operands.get(1), operands),
            sortable(operands.get(2), operands));
  }

  private String quantified(SqlCall call, SqlQuantifyOperator operator) {
    boolean ordering = ORDERINGS.contains(operator.comparisonKind.sql);
    if (!Nodes.isQuery(call.operand(1)) || (ordering && isText(call.operand(0)))) {
      throw queries.text().unsupported(call, "ANY or ALL on a list, or ordering texts,");
    }
    return "(%s %s %s %s)"
        .formatted(
            print(call.operand(0)),
            operator.comparisonKind.sql,
            call.getKind() == SqlKind.ALL ? "all" : "any",
            print(call.operand(1)));
  }

  /** One of the values that a call chooses from. */
  private String arm(SqlNode value, SqlCall call) {
    if (SqlTypeUtil.isApproximateNumeric(type(call))
        && !dialect.queries().has(QueryDialect.Feature.MIXED_NUMBERS)) {
      return values.cast(print(value), JDBCType.DOUBLE, value);
    }
    return SqlTypeUtil.isDecimal(type(call))
        ? dialect.queries().unified(print(value))
        : print(value);
  }

  private String choice(SqlCase choice) {
    StringBuilder sql = new StringBuilder("case");
    if (choice.getValueOperand() != null) {
      sql.append(' ').append(print(choice.getValueOperand()));
    }
    for (int i = 0; i < choice.getWhenOperands().size(); i++) {
      sql.append(" when ").append(print(choice.getWhenOperands().get(i)));
      sql.append(" then ").append(arm(choice.getThenOperands().get(i), choice));
    }
    SqlNode otherwise = choice.getElseOperand();
    return sql + (otherwise == null ? "" : " else " + arm(otherwise, choice)) + " end";
  }

  /** A constant in GROUP BY is cast, so that it is not taken for a column's number. */
  String groups(List<SqlNode> keys) {
    if (keys.isEmpty()) {
      return "()";
    }
    return keys.stream()
        .map(key -> key instanceof SqlLiteral ? "cast(null as integer)" : print(key))
        .collect(joining(", "));
  }

  /** A key of ORDER BY. As in PostgreSQL, NULL is greater than every value. */
  String ordering(String key, boolean isText, SqlNode written) {
    boolean placed =
        written.getKind() == SqlKind.NULLS_FIRST || written.getKind() == SqlKind.NULLS_LAST;
    boolean descending =
        (placed ? ((SqlCall) written).operand(0) : written).getKind() == SqlKind.DESCENDING;
    boolean nullsFirst = placed ? written.getKind() == SqlKind.NULLS_FIRST : descending;
    return (isText ? Dialect.apply(dialect.sortKey(), key) : key)
        + (descending ? " desc" : "")
        + (nullsFirst ? " nulls first" : " nulls last");
  }
}
