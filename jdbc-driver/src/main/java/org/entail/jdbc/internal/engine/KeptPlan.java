package org.entail.jdbc.internal.engine;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.entail.jdbc.internal.plan.Plan;
import org.entail.materializer.internal.Store;
import org.entail.rules.EntailException;
import org.entail.sql.internal.db.Cancellation;
import org.entail.sql.internal.db.Sql;
import org.jspecify.annotations.Nullable;

/** A plan that runs again, and what its runs have shown. */
final class KeptPlan {
  /** Statistics change and tables get built, so the choice is made anew from time to time. */
  private static final long LIFE = TimeUnit.SECONDS.toNanos(30);

  private static final long LIFE_BESIDE_A_TABLE = TimeUnit.SECONDS.toNanos(2);
  private static final int LIVES_A_PLANNING = 100;

  /** Above this, round trips no longer count, and a run that must be thrown away does. */
  private static final long QUICK = TimeUnit.MILLISECONDS.toNanos(5);

  private final Plan plan;
  private final Supplier<Premises> found;
  private final long expiry;
  private final long refreshes;
  private final boolean preparable;
  private volatile @Nullable Premises premises;
  private volatile boolean isShort;
  private volatile boolean isQuick;

  /** {@code planning} is in nanoseconds, and {@code refreshes} counts this process's so far. */
  KeptPlan(Plan plan, Supplier<Premises> premises, long planning, long refreshes) {
    this.plan = plan;
    this.found = premises;
    this.refreshes = refreshes;
    this.expiry =
        System.nanoTime()
            + Math.max(
                LIVES_A_PLANNING * planning,
                plan.verdict().passed().isEmpty() ? LIFE : LIFE_BESIDE_A_TABLE);
    this.isShort = plan.request().hints().fewRows();
    this.preparable =
        plan.route().copies().isEmpty()
            && plan.route().sql().pieces().stream().allMatch(Sql::canPrepare);
  }

  Plan plan() {
    return plan;
  }

  /** Whether the planner would probably choose the same again. */
  boolean isYoung(long refreshesNow) {
    return refreshes == refreshesNow && System.nanoTime() - expiry < 0;
  }

  /** Runs a plan that has just been made. Empty if a refresh has got in its way. */
  Optional<Answer> run(List<@Nullable Object> values, Execution.Control control, Store store) {
    long start = System.nanoTime();
    // A refresh may change one table in place and replace another, and no answer may meet both.
    return new Execution(plan, values, control)
        .run(
            isShort || (control.maxRows() > 0 && control.maxRows() <= control.batch()),
            (host, connection) ->
                plan.standings().size() < 2
                    || store.stillPublishes(plan.standings(), host, connection))
        .map(answer -> observe(answer, start, control));
  }

  /** Empty if what the plan rests on no longer holds. */
  Optional<Answer> runAgain(List<@Nullable Object> values, Execution.Control control, Store store) {
    Premises known = premises;
    if (known == null) {
      known = found.get();
      premises = known;
    }
    Optional<String> token = preparable && isShort && isQuick ? known.token() : Optional.empty();
    if (token.isPresent()
        && (plan.route().sql().pieces().size() == 1
            || values.stream().allMatch(KeptPlan::canPrepare))) {
      long start = System.nanoTime();
      try {
        Optional<Answer> answer = new Execution(plan, values, control).lookUp(token.get());
        if (answer.isPresent()) {
          return Optional.of(observe(answer.get(), start, control));
        }
      } catch (SQLException e) {
        isQuick = false; // A table may have been altered. If not, the next try fails alike.
      }
    }
    if (plan.route().host().dialect().isCluster() && plan.standings().isEmpty()) {
      return runBeside(Cancellation.beside(known::hold), values, control, store);
    }
    return known.hold() ? run(values, control, store) : Optional.empty();
  }

  /**
   * Starts the query during its check, and shows neither rows nor a failure until that has passed.
   */
  private Optional<Answer> runBeside(
      CompletableFuture<Boolean> check,
      List<@Nullable Object> values,
      Execution.Control control,
      Store store) {
    Optional<Answer> answer;
    try {
      answer = run(values, control, store);
    } catch (EntailException e) {
      if (passes(check)) {
        throw e;
      }
      return Optional.empty();
    }
    if (passes(check)) {
      return answer;
    }
    answer.ifPresent(Answer::close);
    return Optional.empty();
  }

  /** A check that cannot be made is left for the next planning to report. */
  private static boolean passes(CompletableFuture<Boolean> check) {
    return check.exceptionally(failure -> false).join();
  }

  private static boolean canPrepare(@Nullable Object value) {
    return !(value instanceof String text) || Sql.canPrepare(text);
  }

  private Answer observe(Answer answer, long start, Execution.Control control) {
    isQuick = System.nanoTime() - start < QUICK;
    answer.onClose((rows, whole) -> isShort = rows <= control.batch() && (whole || isShort));
    return answer;
  }
}
