package org.entail.jdbc.internal.engine;

import com.google.common.cache.CacheBuilder;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.entail.jdbc.internal.plan.Options;
import org.entail.jdbc.internal.plan.Plan;
import org.entail.jdbc.internal.plan.Planner;
import org.entail.jdbc.internal.plan.Request;
import org.entail.jdbc.internal.sql.Parameters;
import org.entail.mappings.internal.Catalog;
import org.entail.mappings.internal.config.Strategy;
import org.entail.rules.EntailException;
import org.jspecify.annotations.Nullable;

/**
 * Plans queries, and keeps the plans. A query's first plan is for its own values, which can reach
 * past conversions and start searches. When it comes again with others, one plan for all values
 * takes over, provided that the database can take them to the same indexes.
 */
final class Plans {
  private static final int MAX_KEPT = 1000;
  private static final int MAX_KEPT_LENGTH = 100_000;
  private static final int MAX_ATTEMPTS = 8;

  private record Key(QueryText text, Options options, List<?> values) {}

  /** The latest plan of a shape. */
  private record Family(KeptPlan plan, Scope scope) {}

  private enum Scope {
    ITS_OWN_VALUES,
    ALL_VALUES,
    /** One for all values was tried in vain. */
    NO_OTHERS
  }

  private final Catalog catalog;
  private final Planner planner;
  private final Map<Key, KeptPlan> byValues = newCache();
  private final Map<Key, Family> byShape = newCache();

  Plans(Catalog catalog, Planner planner) {
    this.catalog = catalog;
    this.planner = planner;
  }

  private static <V> Map<Key, V> newCache() {
    return CacheBuilder.newBuilder().maximumSize(MAX_KEPT).<Key, V>build().asMap();
  }

  Answer run(
      QueryText text,
      Options options,
      List<@Nullable Object> parameters,
      Execution.Control control) {
    Key exact = new Key(text, options, parameters.stream().map(Plans::comparable).toList());
    Optional<Answer> again = runAgain(byValues.get(exact), List.of(), control);
    if (again.isPresent()) {
      return again.get();
    }
    byValues.remove(exact);
    Shape shape = Shape.of(text, parameters);
    Key alike = new Key(shape.text(), options, shape.kinds());
    Family family = byShape.get(alike);
    if (family != null && family.scope() == Scope.ITS_OWN_VALUES && isYoung(family.plan())) {
      KeptPlan first = family.plan();
      family =
          generalise(shape, first, options)
              .map(plan -> new Family(plan, Scope.ALL_VALUES))
              .orElse(new Family(first, Scope.NO_OTHERS));
      byShape.put(alike, family);
    }
    again =
        family != null && family.scope() == Scope.ALL_VALUES
            ? runForAll(family.plan(), shape, control)
            : Optional.empty();
    if (again.isPresent()) {
      return again.get();
    }
    Family earlier = family;
    return run(
        text.parse(catalog, Parameters.given(parameters)).requireValues(parameters.size()),
        options,
        control,
        plan -> {
          if (plan.plan().route().sql().pieces().stream().mapToInt(String::length).sum()
              < MAX_KEPT_LENGTH) {
            byValues.put(exact, plan);
            if (!shape.values().isEmpty()
                && (earlier == null
                    || earlier.scope() != Scope.NO_OTHERS
                    || !isYoung(earlier.plan()))) {
              byShape.put(alike, new Family(plan, Scope.ITS_OWN_VALUES));
            }
          }
        });
  }

  /** Two instants with different offsets, or two decimals with different scales, stay apart. */
  private static @Nullable Object comparable(@Nullable Object value) {
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  /** Plans a request and runs it, again if a refresh gets in the way. */
  Answer run(Request request, Options options, Execution.Control control, Consumer<KeptPlan> keep) {
    catalog.requireUnaltered(request.predicates(), request.rawTables());
    return runVerified(request, options, control, keep);
  }

  /** The same where the caller has just seen that the tables are unaltered. */
  Answer runVerified(
      Request request, Options options, Execution.Control control, Consumer<KeptPlan> keep) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      long start = System.nanoTime();
      long refreshes = planner.refreshes();
      Plan made = planner.prepare(request, options);
      KeptPlan plan =
          kept(made, options, refreshes == planner.refreshes() ? System.nanoTime() - start : 0);
      Optional<Answer> answer;
      try {
        answer = plan.run(List.of(), control, planner.store());
      } catch (EntailException e) {
        // As for a rewriting that is past its budget.
        if (!(e.getCause() instanceof SQLException cause
                && made.route().host().dialect().isTooComplex(cause))
            || options.strategy() != Strategy.AUTO
            || !mayStoreAll(request)) {
          throw e;
        }
        return runVerified(request, options.with(Strategy.MATERIALIZE), control, keep);
      }
      if (answer.isPresent()) {
        keep.accept(plan);
        return answer.get();
      }
    }
    throw new EntailException(
        EntailException.Reason.DATABASE,
        null,
        "refreshes keep replacing the tables that the query reads",
        "Try again, or rebuild less often.");
  }

  private boolean mayStoreAll(Request request) {
    return catalog.rules().reached(request.predicates(), Set.of()).stream()
        .noneMatch(predicate -> catalog.table(predicate).strategy() == Strategy.REWRITE);
  }

  private KeptPlan kept(Plan plan, Options options, long planning) {
    return new KeptPlan(
        plan, () -> new Premises(catalog, planner, plan, options), planning, planner.refreshes());
  }

  private boolean isYoung(KeptPlan plan) {
    return plan.isYoung(planner.refreshes());
  }

  private Optional<Answer> runAgain(
      @Nullable KeptPlan plan, List<@Nullable Object> values, Execution.Control control) {
    if (plan == null || !isYoung(plan) || !planner.stands(plan.plan())) {
      return Optional.empty();
    }
    return plan.runAgain(values, control, planner.store());
  }

  /** A failure is left for the query as written to report. */
  private Optional<Answer> runForAll(KeptPlan plan, Shape shape, Execution.Control control) {
    try {
      return runAgain(plan, shape.values(), control);
    } catch (EntailException e) {
      if (e.reason() != EntailException.Reason.DATABASE) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Optional<KeptPlan> generalise(Shape shape, KeptPlan first, Options options) {
    long start = System.nanoTime();
    try {
      return planner
          .generalise(
              shape.text().parse(catalog, Parameters.open(shape.values())), first.plan(), options)
          .map(plan -> kept(plan, options, System.nanoTime() - start));
    } catch (EntailException e) {
      return Optional
          .empty(); // It needs its values: to match GROUP BY, say, or to end its rewriting.
    }
  }
}
