package org.entail.jdbc.internal.plan;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entail.mappings.internal.Catalog;
import org.entail.mappings.internal.config.Freshness;
import org.entail.mappings.internal.config.Strategy;
import org.entail.materializer.internal.Standing;
import org.entail.materializer.internal.Store;
import org.entail.rewriter.Budget;
import org.entail.rules.EntailException;
import org.entail.rules.Predicate;
import org.entail.sql.internal.relation.Join;
import org.entail.sql.internal.relation.Part;
import org.entail.sql.internal.relation.Relation;
import org.entail.sql.internal.relation.Simplifier;
import org.entail.sql.internal.relation.Stored;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Union;

/** Reads stored tables that are current, else rewrites or searches, else refreshes first. */
record Chooser(
    Catalog catalog,
    Store store,
    Budget budget,
    Translations translations,
    Request request,
    Options options,
    Verdict verdict) {
  /** A rewriting that is finite can still be too large. Then {@code auto} stores what it can. */
  Choice choose() {
    try {
      return preferRewriting();
    } catch (EntailException e) {
      if (e.reason() != EntailException.Reason.LIMIT || options.strategy() != Strategy.AUTO) {
        throw e;
      }
      Cut heavier = new Cut(catalog, request.predicates(), Strategy.MATERIALIZE, Set.of());
      if (heavier.stored().isEmpty()
          || !heavier.obstacles().isEmpty()
          || heavier.stored().stream()
              .anyMatch(p -> catalog.table(p).strategy() == Strategy.REWRITE)) {
        throw e;
      }
      heavier.explainAllBy("the rewriting is past its budget");
      return choice(heavier, Map.of(), Set.of());
    }
  }

  private Choice preferRewriting() {
    Set<Predicate> declined = new HashSet<>(verdict.passed().keySet());
    if (!declined.isEmpty()) {
      declined.addAll(catalog.rules().reached(request.predicates(), Set.of()));
    }
    Cut cut =
        options.strategy() == Strategy.AUTO
            ? new Cut(catalog, request.predicates(), declined, verdict.read())
            : new Cut(catalog, request.predicates(), options.strategy(), Set.of());
    Optional<Choice> searched =
        options.strategy() == Strategy.MATERIALIZE || cut.obstacles().isEmpty()
            ? Optional.empty()
            : searchWhatMustNotBeStored();
    if (searched.isPresent()) {
      return searched.get();
    }
    Choice choice = choice(cut, Map.of(), Set.of());
    Map<Predicate, String> stale = new HashMap<>();
    while (options.strategy() == Strategy.AUTO && declined.addAll(choice.unusable())) {
      choice
          .standings()
          .forEach(
              (stored, standing) -> {
                if (standing instanceof Standing.Unusable unusable) {
                  stale.put(
                      stored.predicate(),
                      "its table is of no use ("
                          + unusable.reason()
                          + "), and its rules have a finite rewriting");
                }
              });
      Cut lighter = new Cut(catalog, request.predicates(), declined, verdict.read());
      if (lighter.stored().equals(choice.cut().stored())
          || !choice.cut().stored().containsAll(lighter.stored())
          || !lighter.obstacles().isEmpty()) {
        break;
      }
      stale.putAll(verdict.passed());
      choice =
          choice(lighter, choice.standings(), Set.of())
              .with(
                  new Verdict(
                      verdict.read(), Map.copyOf(stale), verdict.patience(), verdict.regret()));
    }
    return options.strategy() == Strategy.AUTO
        ? searchWhatIsNotBuilt(choice).orElse(choice)
        : choice;
  }

  private Optional<Choice> searchWhatMustNotBeStored() {
    Cut cut = Cut.ofAllRecursion(catalog, request.predicates());
    Set<Predicate> barred =
        cut.stored().stream()
            .filter(
                p ->
                    options.strategy() == Strategy.REWRITE
                        || catalog.table(p).strategy() == Strategy.REWRITE)
            .collect(Collectors.toSet());
    return barred.isEmpty() || !cut.obstacles().isEmpty()
        ? Optional.empty()
        : Optional.of(choice(cut, Map.of(), barred))
            .filter(
                choice ->
                    Collections.disjoint(catalog.rules().reached(choice.read(), Set.of()), barred));
  }

  /** A table that exists is refreshed, which costs only its changes. */
  private Optional<Choice> searchWhatIsNotBuilt(Choice choice) {
    Set<Predicate> missing = choice.unusable();
    // In a cluster, a search would bring all the edges into the JVM.
    if (missing.isEmpty()
        || store.database().dialect().isCluster()
        || missing.stream().anyMatch(p -> catalog.table(p).strategy() == Strategy.MATERIALIZE)) {
      return Optional.empty();
    }
    Set<String> published = store.published();
    return missing.stream().anyMatch(p -> published.contains(p.name()))
        ? Optional.empty()
        : Optional.of(
                choice(
                    choice.cut(),
                    choice.translator(),
                    choice.inputs(),
                    choice.standings(),
                    missing))
            .filter(searched -> searched.unusable().isEmpty());
  }

  private Choice choice(Cut cut, Map<Stored, Standing> known, Set<Predicate> seeded) {
    Translator translator = new Translator(catalog, cut, budget);
    return choice(
        cut,
        translator,
        request.inputs().stream()
            .map(input -> translations.of(input, cut, translator, options.optimisations()))
            .toList(),
        known,
        seeded);
  }

  private Choice choice(
      Cut cut,
      Translator translator,
      List<Union> translated,
      Map<Stored, Standing> known,
      Set<Predicate> seeded) {
    Freshness freshness = options.freshness().orElse(catalog.project().config().freshness());
    Function<Stored, Optional<Union>> definitions =
        stored ->
            Optional.of(stored.predicate())
                .filter(
                    p ->
                        seeded.contains(p)
                            && !catalog.mustBeStored(p)
                            && !catalog.types().holdsUnknowns(p))
                .map(p -> Simplifier.simplify(translator.definition(p), options.optimisations()));
    List<Union> inputs =
        seeded.isEmpty()
            ? translated
            : translated.stream().map(input -> Seeding.apply(input, definitions)).toList();
    Set<Stored> read = storedIn(inputs);
    Map<Stored, Standing> standings = new LinkedHashMap<>(known);
    standings.keySet().retainAll(read);
    // Live rows that meet a stale negation would give facts that never held.
    Set<Stored> negated =
        inputs.stream().flatMap(Relation::leaves).anyMatch(Table.class::isInstance)
            ? storedIn(inputs.stream().flatMap(Chooser::negated).toList())
            : Set.of();
    standings
        .entrySet()
        .removeIf(
            entry ->
                negated.contains(entry.getKey()) && entry.getValue() instanceof Standing.Tolerated);
    standings.putAll(
        store.inspect(
            negated.stream().filter(s -> !standings.containsKey(s)).toList(), Freshness.CURRENT));
    read.removeAll(standings.keySet());
    standings.putAll(store.inspect(read, freshness));
    return new Choice(cut, translator, inputs, standings, seeded, verdict);
  }

  private static Stream<Relation> negated(Relation relation) {
    Stream<Relation> own =
        relation instanceof Union union
            ? union.branches().stream().flatMap(Join::negatedParts).map(Part::relation)
            : Stream.of();
    return Stream.concat(own, relation.inputs().stream().flatMap(Chooser::negated));
  }

  static Set<Stored> storedIn(List<? extends Relation> unions) {
    return unions.stream()
        .flatMap(Relation::leaves)
        .filter(Stored.class::isInstance)
        .map(Stored.class::cast)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
