package org.entail.sql.internal.relation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.entail.rules.Constant;
import org.entail.rules.Kind;
import org.entail.rules.Term;
import org.entail.rules.Variable;
import org.entail.rules.internal.formula.Comparisons;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.types.Numeric;
import org.entail.sql.internal.types.ValueType;
import org.entail.sql.internal.types.Values;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.SelectQuery;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;

/** Writes a relation as one SELECT. Its tables are in one database, and it needs no detour. */
public final class SqlCompiler {
  private static final int MAX_ARMS = 16;

  private final Dialect dialect;
  private int aliases;

  private SqlCompiler(Dialect dialect) {
    this.dialect = dialect;
  }

  /**
   * The rows in the form of their types, in the columns c1, c2 and so on. A relation without
   * columns gets one that holds 1.
   */
  public static String select(Relation relation, Dialect dialect) {
    SqlCompiler compiler = new SqlCompiler(dialect);
    return compiler.render(compiler.union(Union.of(relation), positional(relation)));
  }

  /** The rows as SQL users see them, under the given column names. */
  public static String shown(Relation relation, List<String> names, Dialect dialect) {
    SqlCompiler compiler = new SqlCompiler(dialect);
    if (relation.types().stream().noneMatch(ValueType::isEncoded)) {
      Union rows = Union.of(relation);
      return compiler.render(
          compiler.union(dialect.isCluster() ? Repeats.removeEarly(rows) : rows, names));
    }
    SelectQuery<org.jooq.Record> select = compiler.newSelect();
    List<Field<Object>> fields =
        compiler.from(relation, select).stream().map(Operand::shown).toList();
    return compiler.render(named(select, fields, names));
  }

  /** The same for a part of a set, in an order. */
  public static String shown(
      Relation relation, Presentation presentation, List<String> names, Dialect dialect) {
    SqlCompiler compiler = new SqlCompiler(dialect);
    SelectQuery<org.jooq.Record> select = compiler.newSelect();
    List<Operand> columns = compiler.from(relation, select);
    List<Field<Object>> fields =
        presentation.columns().stream()
            .map(
                i ->
                    i < 0
                        ? Operand.cast(Operand.literal(null, dialect), ValueType.TEXT, dialect)
                        : columns.get(i).shown())
            .toList();
    return compiler.render(named(select, fields, names)) + presentation.clauses(columns, dialect);
  }

  private static List<String> positional(Relation relation) {
    return Column.names(relation.types().size());
  }

  private String render(Select<org.jooq.Record> select) {
    return DSL.using(dialect.jooq(), new Settings().withRenderFormatted(true))
        .renderInlined(select);
  }

  private SelectQuery<org.jooq.Record> newSelect() {
    return DSL.using(dialect.jooq()).selectQuery();
  }

  private static SelectQuery<org.jooq.Record> named(
      SelectQuery<org.jooq.Record> select, List<Field<Object>> fields, List<String> names) {
    for (int i = 0; i < fields.size(); i++) {
      select.addSelect(fields.get(i).as(DSL.name(names.get(i))));
    }
    if (fields.isEmpty()) {
      select.addSelect(DSL.inline(1).as(Column.nameAt(0)));
    }
    return select;
  }

  private Select<org.jooq.Record> union(Union union, List<String> names) {
    if (union.branches().isEmpty()) {
      List<Field<Object>> nulls =
          union.types().stream()
              .map(type -> Operand.cast(Operand.literal(null, dialect), type, dialect))
              .toList();
      SelectQuery<org.jooq.Record> none = named(newSelect(), nulls, names);
      none.addConditions(DSL.falseCondition());
      return none;
    }
    List<SelectQuery<org.jooq.Record>> branches =
        union.branches().stream()
            .map(
                branch ->
                    union.distinct() && isProbe(branch)
                        ? probe(branch, union.types(), names)
                        : join(branch, union.types(), names))
            .toList();
    branches.get(0).setDistinct(union.distinct() && branches.size() == 1);
    return balanced(branches, union.distinct());
  }

  /** A long chain of unions would overflow a database's stack, so it becomes a balanced tree. */
  private Select<org.jooq.Record> balanced(
      List<SelectQuery<org.jooq.Record>> branches, boolean distinct) {
    int perArm = (branches.size() + MAX_ARMS - 1) / MAX_ARMS;
    Select<org.jooq.Record> chain = arm(branches.subList(0, perArm));
    for (int from = perArm; from < branches.size(); from += perArm) {
      Select<org.jooq.Record> arm =
          arm(branches.subList(from, Math.min(from + perArm, branches.size())));
      chain = distinct ? chain.union(arm) : chain.unionAll(arm);
    }
    return chain;
  }

  // A subquery, because H2 cannot always parse unions in nested parentheses.
  private Select<org.jooq.Record> arm(List<SelectQuery<org.jooq.Record>> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    SelectQuery<org.jooq.Record> select = newSelect();
    select.addFrom(balanced(branches, false).asTable("t" + ++aliases));
    return select;
  }

  private SelectQuery<org.jooq.Record> join(Join join, List<ValueType> types, List<String> names) {
    SelectQuery<org.jooq.Record> select = newSelect();
    return named(select, fields(join, types, select), names);
  }

  private static boolean isProbe(Join join) {
    return !join.parts().isEmpty()
        && !join.output().isEmpty()
        && join.output().stream().allMatch(Constant.class::isInstance);
  }

  /** A row of constants needs one match, and not a scan for all. */
  private SelectQuery<org.jooq.Record> probe(Join join, List<ValueType> types, List<String> names) {
    SelectQuery<org.jooq.Record> select =
        join(new Join(join.output(), List.of(), Set.of()), types, names);
    select.addConditions(
        DSL.exists(
            join(
                new Join(List.of(), join.parts(), join.notNull(), join.steps()),
                List.of(),
                List.of())));
    return select;
  }

  private List<Field<Object>> fields(
      Join join, List<ValueType> types, SelectQuery<org.jooq.Record> select) {
    Map<Term, Operand> values = match(join, Map.of(), select);
    List<Field<Object>> fields = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      fields.add(
          join.output().get(i) instanceof Constant constant
              ? typed(Values.of(constant, types.get(i)), types.get(i))
              : output(requireNonNull(values.get(join.output().get(i))), types.get(i), select));
    }
    return fields;
  }

  /** Fills a FROM and a WHERE clause, and returns each variable's value. */
  private Map<Term, Operand> match(
      Join join, Map<Term, Operand> outer, SelectQuery<org.jooq.Record> select) {
    Map<Term, List<Operand>> occurrences = new LinkedHashMap<>();
    Set<Variable> joined = join.joined();
    for (Part part : join.parts()) {
      List<Operand> columns = from(part.relation(), select);
      for (int i = 0; i < columns.size(); i++) {
        Term term = part.terms().get(i);
        occurrences.computeIfAbsent(term, t -> new ArrayList<>()).add(columns.get(i));
        if (join.notNull().contains(term)
            && !joined.contains(term)
            && part.relation().isNullable(i)) {
          select.addConditions(columns.get(i).field().isNotNull());
        }
      }
    }
    Map<Term, Operand> values = new HashMap<>(outer);
    occurrences.forEach(
        (term, columns) -> bind(term, equate(term, columns, select), values, select));
    if (!join.steps().isEmpty()) {
      Map<Term, ValueType> types = join.termTypes(Operand.types(outer)).orElseThrow();
      values.replaceAll(
          (term, value) ->
              outer.containsKey(term)
                  ? value
                  : value.within(requireNonNull(types.get(term)).kinds()));
      join.steps().forEach(step -> apply(step, values, select));
    }
    return values;
  }

  private static void bind(
      Term term, Operand value, Map<Term, Operand> values, SelectQuery<org.jooq.Record> select) {
    Operand earlier = term instanceof Variable ? values.putIfAbsent(term, value) : null;
    if (earlier != null) {
      require(value.isSameAs(earlier), select);
    }
  }

  private static void require(String condition, SelectQuery<org.jooq.Record> select) {
    select.addConditions(DSL.condition("{0}", Operand.verbatim(condition)));
  }

  private void apply(Step step, Map<Term, Operand> values, SelectQuery<org.jooq.Record> select) {
    if (step instanceof Step.Compute compute) {
      Operand value = ExpressionSql.in(dialect).of(compute.expression(), values).orElseThrow();
      if (compute.target() instanceof Constant constant) {
        boolean isFilter =
            constant.equals(Comparisons.TRUE) && value.type().equals(ValueType.of(Kind.BOOLEAN));
        require(isFilter ? value.sql() : value.isSameAs(Operand.of(constant, dialect)), select);
      } else {
        require(value.sql() + " is not null", select);
        bind(compute.target(), value, values, select);
      }
    } else if (step instanceof Step.Absent absent
        && absent.join().termTypes(Operand.types(values)).isPresent()) {
      // Two negations cancel, and not every database lets a subquery read two levels up.
      Join inner =
          absent.join().parts().isEmpty()
                  && absent.join().steps().size() == 1
                  && absent.join().steps().get(0) instanceof Step.Absent twice
                  && twice.join().termTypes(Operand.types(values)).isPresent()
              ? twice.join()
              : null;
      SelectQuery<org.jooq.Record> matches = newSelect();
      match(inner == null ? absent.join() : inner, values, matches);
      named(matches, List.of(), List.of());
      select.addConditions(inner == null ? DSL.notExists(matches) : DSL.exists(matches));
    }
  }

  /** Requires all columns of a term to be equal, and returns the one that best gives its value. */
  private static Operand equate(
      Term term, List<Operand> columns, SelectQuery<org.jooq.Record> select) {
    Operand value = narrowest(columns);
    for (Operand column : columns) {
      if (term instanceof Constant constant) {
        select.addConditions(column.isEqualTo(constant));
      } else if (!column.equals(value)) {
        select.addConditions(column.isEqualTo(value));
      }
    }
    return value;
  }

  private static Operand narrowest(List<Operand> columns) {
    Operand best = columns.get(0);
    for (Operand column : columns) {
      Numeric own = column.type().numeric();
      if (!column.type().isEncoded()
          && (best.type().isEncoded()
              || !own.meet(best.type().numeric()).equals(best.type().numeric()))) {
        best = column;
      }
    }
    return best;
  }

  private static Field<Object> output(
      Operand value, ValueType type, SelectQuery<org.jooq.Record> select) {
    if (!type.kinds().containsAll(value.type().kinds())) {
      select.addConditions(value.field().isNull().or(value.isOf(type.kinds())));
    }
    return value.as(type);
  }

  private Field<Object> typed(Object value, ValueType type) {
    dialect.requireHeld(value, type);
    return Operand.cast(Operand.literal(value, dialect), type, dialect);
  }

  /** Adds a relation to a FROM clause, and returns its columns. */
  private List<Operand> from(Relation relation, SelectQuery<org.jooq.Record> select) {

    if (relation instanceof Projected projected) {
      FormSql forms = new FormSql(inline(projected.rows(), select), ExpressionSql.in(dialect));
      return projected.forms().stream().map(forms::of).toList();
    }
    String alias = "t" + ++aliases;
    List<Column> columns;
    if (relation instanceof Table table) {
      boolean inline = table.filters().stream().allMatch(Table.Filter::isInline);
      select.addFrom(
          verbatim((inline ? table.from() : table.sql()) + " as " + Dialect.quote(alias)));
      if (inline) {
        table
            .filters()
            .forEach(
                filter -> require(Dialect.apply(filter.condition(), Dialect.quote(alias)), select));
      }
      columns = table.columns();
    } else {
      select.addFrom(derived(relation, alias));
      List<ValueType> types = relation.types();
      columns =
          IntStream.range(0, types.size())
              .mapToObj(i -> new Column(Column.nameAt(i), types.get(i), true))
              .toList();
    }
    return columns.stream().map(column -> read(column, alias)).toList();
  }

  /** The same, without a subquery for a lone join whose repeats may stay. */
  private List<Operand> inline(Relation relation, SelectQuery<org.jooq.Record> select) {
    if (relation instanceof Union union
        && !union.distinct()
        && union.branches().size() == 1
        && union.branches().get(0).steps().isEmpty()) {
      List<Field<Object>> fields = fields(union.branches().get(0), union.types(), select);
      return IntStream.range(0, fields.size())
          .mapToObj(i -> new Operand(fields.get(i), union.types().get(i), dialect))
          .toList();
    }
    return from(relation, select);
  }

  private org.jooq.Table<?> derived(Relation relation, String alias) {
    if (relation instanceof Grouped grouped) {
      String matches = render(union(grouped.matches(), positional(grouped.matches())));
      return verbatim(
          "("
              + GroupingSql.of(grouped, matches, ExpressionSql.in(dialect)).orElseThrow()
              + ") as "
              + Dialect.quote(alias));
    }
    if (relation instanceof Summary || relation instanceof Ranked || relation instanceof Outer) {
      List<String> inputs =
          relation.inputs().stream()
              .map(input -> render(union((Union) input, positional(input))))
              .toList();
      return verbatim(
          "("
              + SolutionSql.of(relation, inputs, ExpressionSql.in(dialect))
              + ") as "
              + Dialect.quote(alias));
    }
    if (relation instanceof Reach reach) {
      return verbatim(
          "("
              + recursive(reach, Dialect.quote("reached " + alias))
              + ") as "
              + Dialect.quote(alias));
    }
    return relation instanceof Rows rows
        ? values(rows, alias)
        : union((Union) relation, positional(relation)).asTable(alias);
  }

  /** Both arms must agree in their types down to the scale and the collation. */
  private String recursive(Reach reach, String name) {
    List<String> names = positional(reach);
    String columns =
        IntStream.range(0, names.size())
            .mapToObj(
                i -> {
                  ValueType type = reach.types().get(i);
                  String cast =
                      "cast(" + Dialect.quote(names.get(i)) + " as " + dialect.typeName(type) + ")";
                  return (type.sqlKind() == Kind.TEXT
                          ? Dialect.apply(dialect.fromSortKey(), cast)
                          : cast)
                      + " as "
                      + Dialect.quote(names.get(i));
                })
            .collect(joining(", "));
    Table reached = Table.like(reach, reach.databases().iterator().next(), name);
    return "with recursive %1$s as (\nselect %2$s from (%3$s) as seed\nunion\nselect %2$s from (%4$s) as step\n) select * from %1$s"
        .formatted(
            name,
            columns,
            render(union(new Union(reach.types(), reach.seeds().branches(), false), names)),
            render(union(reach.after(reached), names)));
  }

  private Operand read(Column column, String alias) {
    Field<Object> field = DSL.field(DSL.name(alias, column.name()));
    boolean plain = column.reading().equals(Column.AS_IT_IS);
    return new Operand(
        plain ? field : DSL.field(column.reading(), field),
        column.type(),
        dialect,
        column.lookup(),
        field);
  }

  private org.jooq.Table<?> values(Rows rows, String alias) {
    StringJoiner all = new StringJoiner(", ", "(values ", ")");
    for (List<Constant> row : rows.rows()) {
      Object[] values = rows.values(row);
      all.add(
          IntStream.range(0, values.length)
              .mapToObj(i -> literal(values[i], rows.types().get(i)))
              .collect(joining(", ", "(", ")")));
    }
    String names = positional(rows).stream().map(Dialect::quote).collect(joining(", "));
    return verbatim(all + " as " + Dialect.quote(alias) + " (" + names + ")");
  }

  private String literal(Object value, ValueType type) {
    dialect.requireHeld(value, type);
    String literal = dialect.literal(value);
    boolean widened = type.sqlKind() == Kind.NUMBER && !type.numeric().equals(Numeric.INTEGER);
    return widened ? "cast(" + literal + " as " + dialect.typeName(type) + ")" : literal;
  }

  private static org.jooq.Table<?> verbatim(String sql) {
    return DSL.table("{0}", Operand.verbatim(sql));
  }
}
