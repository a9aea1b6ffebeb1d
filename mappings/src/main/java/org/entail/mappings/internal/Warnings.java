package org.entail.mappings.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.entail.mappings.internal.config.Config;
import org.entail.mappings.internal.config.ProjectFile;
import org.entail.rules.Atom;
import org.entail.rules.Constant;
import org.entail.rules.Diagnostic;
import org.entail.rules.Literal;
import org.entail.rules.Predicate;
import org.entail.rules.Program;
import org.entail.rules.Query;
import org.entail.rules.Rule;
import org.entail.rules.Span;
import org.entail.rules.Term;
import org.entail.rules.Variable;
import org.entail.rules.internal.Iris;
import org.entail.rules.internal.Mention;
import org.entail.rules.internal.Names;
import org.entail.rules.internal.Terms;
import org.entail.rules.internal.analysis.Equalities;
import org.entail.rules.internal.analysis.Graphs;
import org.entail.rules.internal.analysis.Position;
import org.entail.rules.internal.formula.Bind;
import org.entail.rules.internal.formula.Bodies;
import org.entail.rules.internal.formula.Builtin;
import org.entail.rules.internal.formula.Expression;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.types.ValueType;
import org.jspecify.annotations.Nullable;

/** Finds the places where a project is legal, but its meaning could surprise. */
public final class Warnings {
  private static final int MAX_SUGGESTIONS = 50;

  private final Catalog catalog;
  private final Set<Diagnostic> found = new LinkedHashSet<>();
  private final Map<Position, Boolean> nullable = new HashMap<>();

  private Warnings(Catalog catalog) {
    this.catalog = catalog;
  }

  public static List<Diagnostic> of(Catalog catalog) {
    Warnings warnings = new Warnings(catalog);
    Program program = catalog.project().program();
    catalog
        .project()
        .imports()
        .omissions()
        .forEach(omission -> warnings.found.add(omission.warning()));
    warnings.found.addAll(catalog.project().imports().warnings());
    warnings.unfedPredicates();
    catalog.mappings().forEach(mapping -> warnings.found.addAll(mapping.doubts()));
    catalog.mappings().stream()
        .filter(m -> !catalog.isHidden(m.predicate()) && m.entry().terms().isEmpty())
        .forEach(warnings::lostKey);
    List<Rule> live =
        catalog.plainRules().stream()
            .filter(
                rule ->
                    !Equalities.isIn(rule) && catalog.types().variables(rule.body()).isPresent())
            .toList();
    live.forEach(warnings::copiedNulls);
    live.forEach(warnings::testedNulls);
    catalog
        .merging()
        .ifPresent(merging -> warnings.found.addAll(new MergeWarnings(catalog, merging).all()));
    catalog.tables().stream()
        .filter(t -> !Graphs.isOpen(t.predicate()) && !t.predicate().equals(Iris.SAME_AS))
        .forEach(warnings::mixedKinds);
    program.rules().forEach(rule -> warnings.impossibleJoin(rule.body(), rule.span()));
    program.constraints().forEach(query -> warnings.impossibleJoin(query.body(), query.span()));
    program.queries().forEach(query -> warnings.impossibleJoin(query.body(), query.span()));
    return List.copyOf(warnings.found);
  }

  /**
   * The joins and conditions that can never hold or fail, in some bodies and in the rules that they
   * reach.
   */
  public static List<Diagnostic> ofQuery(
      Catalog catalog, List<Query> bodies, Set<Predicate> predicates) {
    Warnings warnings = new Warnings(catalog);
    bodies.forEach(query -> warnings.impossibleJoin(query.body(), query.span()));
    boolean someNeverFire = catalog.rules().rules().size() < catalog.writtenRules().rules().size();
    for (Rule rule : catalog.writtenRules().rulesBelow(predicates, Set.of())) {
      if (rule.span() != null && (someNeverFire || Bodies.hasConditions(rule.body()))) {
        warnings.impossibleJoin(rule.body(), rule.span());
        warnings.emptyNegations(rule);
      }
    }
    return List.copyOf(warnings.found);
  }

  private void warn(@Nullable Span span, String message, String remedy) {
    found.add(Diagnostic.warning(span, message, remedy));
  }

  /**
   * A mistyped name under NOT, or in the rules of what it negates, excludes nothing, so the answer
   * looks whole.
   */
  private void emptyNegations(Rule rule) {
    Set<Predicate> empty = new LinkedHashSet<>(Terms.predicates(Bodies.guardedAtoms(rule.body())));
    empty.removeIf(p -> !catalog.data().of(p).isEmpty() || catalog.rules().derived().contains(p));
    empty.addAll(catalog.writtenRules().reached(Set.copyOf(empty), Set.of()));
    for (Predicate predicate : empty) {
      if (!catalog.isHidden(predicate)
          && catalog.data().of(predicate).isEmpty()
          && !catalog.writtenRules().derived().contains(predicate)) {
        warn(
            rule.span(),
            "no rule, fact or mapping feeds `" + predicate.localName() + "`",
            Names.suggest(
                predicate.localName(),
                catalog.tables().stream().map(PredicateTable::name).toList(),
                "It is empty."));
      }
    }
  }

  /** BOUND and COALESCE look as if they could see a NULL. */
  private void testedNulls(Rule rule) {
    for (Literal literal : rule.body()) {
      for (Variable variable :
          literal instanceof Bind bind && !isPlainTest(bind)
              ? testedForAbsence(bind.expression())
              : Set.<Variable>of()) {
        List<Position> places = Position.of(variable, rule.atoms());
        if (!places.isEmpty() && nullable.computeIfAbsent(places.get(0), this::isNullable)) {
          warn(
              rule.span(),
              "BOUND and COALESCE never see a NULL in "
                  + column(places.get(0))
                  + ": such a row does not match `"
                  + variable
                  + "`",
              "Derive the rows that have a value, as in has(?id) :- t(?id, ?v), FILTER(BOUND(?v)), and use NOT has(?id) for the others.");
        }
      }
    }
  }

  private static boolean isPlainTest(Bind bind) {
    return bind.target() instanceof Constant
        && bind.expression() instanceof Expression.Call call
        && call.function() == Builtin.BOUND;
  }

  private static Set<Variable> testedForAbsence(Expression expression) {
    Set<Variable> tested = new LinkedHashSet<>();
    if (expression instanceof Expression.Call call) {
      boolean tests = call.function() == Builtin.BOUND || call.function() == Builtin.COALESCE;
      call.arguments()
          .forEach(
              argument ->
                  tested.addAll(
                      tests && argument instanceof Expression.Leaf
                          ? argument.variables()
                          : testedForAbsence(argument)));
    }
    return tested;
  }

  private void unfedPredicates() {
    Set<String> fed = new LinkedHashSet<>();
    catalog.project().mentions().stream()
        .filter(m -> !m.inBody())
        .forEach(m -> fed.add(m.predicate().name()));
    for (Config.MappingEntry entry : catalog.project().config().mappings()) {
      fed.add(catalog.vocabulary().resolve(entry.predicate().written()));
    }
    catalog.mappings().forEach(mapping -> fed.add(mapping.predicate().name()));
    catalog.rules().derived().stream()
        .filter(p -> !catalog.isHidden(p))
        .forEach(p -> fed.add(p.name()));
    List<String> names = fed.stream().map(Names::localName).toList();
    for (Mention mention : catalog.project().mentions()) {
      String name = mention.predicate().localName();
      if (!fed.contains(mention.predicate().name())) {
        warn(
            mention.span(),
            "no rule, fact or mapping feeds `" + name + "`",
            // Each suggestion compares with every name, which a large ontology cannot afford.
            Names.suggest(
                name,
                found.size() < MAX_SUGGESTIONS ? names : List.of(),
                "It is empty. Map it in " + ProjectFile.NAME + ", or derive it."));
      }
    }
  }

  /** Only a table's keys are known, so a query that joins or computes is not judged. */
  private void lostKey(Mapping mapping) {
    Table table = mapping.selection().table();
    List<String> kept =
        mapping.selection().columns().stream().map(table.columnNames()::get).toList();
    boolean dropsColumns = !kept.containsAll(table.columnNames());
    boolean judged =
        mapping.entry().origin() == Config.Origin.CSV ? dropsColumns : !isOpaque(table);
    if (judged && table.keys().unique().stream().noneMatch(kept::containsAll)) {
      warn(
          mapping.entry().predicate().span(),
          "this mapping of `" + mapping.predicate().localName() + "` keeps no key",
          "Equal rows are one fact, so counts and sums can be lower than in the source. "
              + (table.keys().unique().isEmpty()
                  ? "If they matter, map a column that tells the rows apart."
                  : "If they matter, also map "
                      + String.join(", ", new TreeSet<>(table.keys().unique().get(0)))
                      + "."));
    }
  }

  private static boolean isOpaque(Table table) {
    return table.from().startsWith("(");
  }

  private void copiedNulls(Rule rule) {
    if (rule.span() == null) {
      return;
    }
    Set<Variable> copied = rule.frontier();
    copied.removeAll(Terms.joined(rule.body()));
    copied.retainAll(Variable.in(rule.atoms()));
    for (Variable variable : copied) {
      Position position = Position.of(variable, rule.atoms()).get(0);
      if (nullable.computeIfAbsent(position, this::isNullable)) {
        warn(
            rule.span(),
            "`" + variable + "` copies " + column(position) + ", which can be NULL",
            "Rows with NULL there derive no `"
                + rule.head().get(0).predicate().localName()
                + "` fact.");
      }
    }
  }

  /** Declared so in a table. A query declares nothing, so there the rows themselves are asked. */
  private boolean isNullable(Position position) {
    for (Mapping mapping : catalog.mappings()) {
      if (mapping.predicate().equals(position.predicate())) {
        Table table = mapping.selection().table();
        if (!mapping.selection().strict()
            && mapping
                .selection()
                .forms()
                .get(position.index())
                .columns()
                .mapToObj(table.columns()::get)
                .anyMatch(
                    column ->
                        column.nullable() && (!isOpaque(table) || holdsNull(table, column)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean holdsNull(Table table, Column column) {
    String sql =
        "select 1 from %s as t where t.%s is null fetch first 1 rows only"
            .formatted(table.sql(), Dialect.quote(column.name()));
    return table
        .database()
        .read("run a mapping", connection -> !Sql.rows(connection, sql).isEmpty());
  }

  private void mixedKinds(PredicateTable table) {
    for (int i = 0; i < table.types().size(); i++) {
      ValueType type = table.types().get(i).named();
      if (type.kinds().size() > 1) {
        warn(
            catalog.vocabulary().get(table.predicate().name()).map(Mention::span).orElse(null),
            column(new Position(table.predicate(), i)) + " holds mixed kinds: " + type.describe(),
            "It is shown as text, and in rules the number 1 never equals the text '1'. "
                + "Cast in the mappings to give it one kind.");
      }
    }
  }

  private void impossibleJoin(List<Literal> body, @Nullable Span span) {
    String remedy =
        "Values of different kinds are never equal. Cast one side in its SQL mapping. A CSV column is text as soon as one cell is.";
    UnaryOperator<Term> unifier = Terms.unifier(body).orElse(null);
    if (unifier == null) {
      warn(span, "this body can never match: it equates two different constants", "Mend its `=`.");
      return;
    }
    if (Bodies.hasConditions(body)) {
      found.addAll(FailingExpressions.in(body, span, catalog.types()));
    }
    Map<Term, ValueType> shared = new HashMap<>();
    Map<Term, String> firstSeen = new HashMap<>();
    for (Atom atom : Terms.map(Bodies.allAtoms(body), unifier)) {
      for (int i = 0; i < atom.terms().size(); i++) {
        Term term = atom.terms().get(i);
        ValueType type = catalog.types().of(atom.predicate()).get(i);
        if (type.isEmpty()) {
          continue;
        }
        String here = column(new Position(atom.predicate(), i)) + " (" + type.describe() + ")";
        if (term instanceof Constant constant) {
          shared.putIfAbsent(term, ValueType.of(constant));
          firstSeen.putIfAbsent(term, "`" + term + "` (" + ValueType.of(constant).describe() + ")");
        }
        firstSeen.putIfAbsent(term, here);
        if (shared.merge(term, type, ValueType::meet).isEmpty()) {
          warn(
              span, "this join can never match: " + firstSeen.get(term) + " meets " + here, remedy);
          return;
        }
      }
    }
  }

  private String column(Position position) {
    return catalog.describe(position);
  }
}
