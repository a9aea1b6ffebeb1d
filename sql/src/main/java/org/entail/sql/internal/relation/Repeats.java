package org.entail.sql.internal.relation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entail.rules.Constant;
import org.entail.rules.Equality;
import org.entail.rules.Kind;
import org.entail.rules.Term;
import org.entail.rules.Variable;
import org.entail.rules.internal.Terms;
import org.entail.sql.internal.types.ValueType;

/** Tells from the sources' keys that no row of a union can come twice. */
final class Repeats {
  /** Each pair of branches is tried: by keys up to this many, and by templates up to its square. */
  private static final int MAX_BRANCHES = 8;

  private Repeats() {}

  static boolean areImpossible(List<Join> branches, List<ValueType> types) {
    if (branches.size() > MAX_BRANCHES * MAX_BRANCHES
        || !branches.stream().allMatch(Repeats::isSet)) {
      return false;
    }
    for (int i = 1; i < branches.size(); i++) {
      Join later = branches.get(i);
      for (Join earlier : branches.subList(0, i)) {
        // A conversion to the union's types could make two values one.
        if (!differVisibly(earlier, later)
            && (branches.size() > MAX_BRANCHES
                || !Stream.of(earlier, later)
                    .allMatch(join -> join.types().equals(Optional.of(types)))
                || !areDisjoint(earlier, later))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The same rows, with the repeats of keyless tables removed before their join, if that leaves
   * none to remove after it. No index of such a table can then serve the join.
   */
  static Union removeEarly(Union union) {
    Join join = union.branches().size() == 1 ? union.branches().get(0) : null;
    if (join == null || !union.distinct() || join.parts().size() < 2 || !join.steps().isEmpty()) {
      return union;
    }
    Join ofSets = join.mapParts(Repeats::asSet);
    return isSet(ofSets) ? new Union(union.types(), List.of(ofSets), false) : union;
  }

  private static Part asSet(Part part, Join join) {
    if (!(part.relation() instanceof Table table) || !table.uniqueKeys().isEmpty()) {
      return part;
    }
    List<Term> kept = part.terms().stream().filter(join.needed()::contains).distinct().toList();
    Set<Variable> notNull = Terms.variablesIn(part.terms());
    notNull.retainAll(join.notNull());
    return new Part(Union.of(kept.size(), List.of(new Join(kept, List.of(part), notNull))), kept);
  }

  /** Whether some column has IRIs from constants or templates that cannot meet. */
  private static boolean differVisibly(Join one, Join other) {
    return IntStream.range(0, one.output().size())
        .anyMatch(
            i ->
                template(one, i)
                    .flatMap(own -> template(other, i).filter(t -> !t.mayMeet(own)))
                    .isPresent());
  }

  private static Optional<IriTemplate> template(Join join, int column) {
    Term term = join.output().get(column);
    if (term instanceof Constant constant) {
      return Optional.of(constant).filter(c -> c.kind() == Kind.IRI).map(IriTemplate::of);
    }
    for (Part part : join.parts()) {
      int index = part.terms().indexOf(term);
      if (index >= 0
          && part.relation() instanceof Projected projected
          && !projected.isNullable(index)) {
        return projected.template(index);
      }
    }
    return Optional.empty();
  }

  /** Whether a common row would need two constants to be equal. */
  private static boolean areDisjoint(Join one, Join second) {
    Join other =
        second.mapTerms(
            term -> term instanceof Variable v ? new Variable("other " + v.name()) : term);
    Set<Variable> nullable = one.nullable();
    List<Equality> links = new ArrayList<>();
    for (int i = 0; i < one.output().size(); i++) {
      if (!nullable.contains(one.output().get(i))) {
        links.add(new Equality(one.output().get(i), other.output().get(i)));
      }
    }
    Join both =
        new Join(
            List.of(),
            Stream.concat(one.parts().stream(), other.parts().stream()).toList(),
            Set.of());
    return Terms.unifier(links).map(both::mapTerms).flatMap(SelfJoins::merge).isEmpty();
  }

  /** Whether the output tells which row of each part it came from. */
  private static boolean isSet(Join join) {
    Set<Variable> nullable = join.nullable();
    Set<Term> known = new HashSet<>(join.output());
    join.parts()
        .forEach(
            part -> part.terms().stream().filter(Constant.class::isInstance).forEach(known::add));
    List<Part> open = new ArrayList<>(join.parts());
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      List<Part> found = open.stream().filter(part -> isIdentified(part, known, nullable)).toList();
      found.forEach(part -> known.addAll(part.terms()));
      open.removeAll(found);
    }
    return open.isEmpty();
  }

  static boolean isIdentified(Part part, Set<Term> known, Set<Variable> nullable) {
    if (part.relation() instanceof Table table) {
      return table.uniqueKeys().stream()
          .anyMatch(
              key ->
                  key.stream()
                      .map(part.terms()::get)
                      .allMatch(t -> known.contains(t) && !nullable.contains(t)));
    }
    if (part.relation() instanceof Projected projected) {
      return projected.isIdentifiedBy(i -> known.contains(part.terms().get(i)));
    }
    return known.containsAll(part.terms()); // Every other relation is a set.
  }
}
