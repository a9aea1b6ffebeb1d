package org.entail.materializer.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.entail.mappings.internal.Catalog;
import org.entail.materializer.internal.capture.Capture;
import org.entail.materializer.internal.capture.Feed;
import org.entail.materializer.internal.capture.Feeds;
import org.entail.materializer.internal.closure.Classes;
import org.entail.materializer.internal.program.FlatProgram;
import org.entail.materializer.internal.program.Progress;
import org.entail.materializer.internal.tables.Schema;
import org.entail.rules.EntailException;
import org.entail.rules.Kind;
import org.entail.rules.Predicate;
import org.entail.rules.internal.analysis.Equalities;
import org.entail.rules.internal.analysis.Partition;
import org.entail.sql.internal.db.Cancellation;
import org.entail.sql.internal.db.Database;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.relation.Stored;
import org.entail.sql.internal.relation.Union;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All writing to a store: refreshes in turn, the record of each, and the cleaning up after it. */
final class Upkeep {
  private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

  private static final int MAX_ATTEMPTS = 5;

  /** Work for which the store's lock is held. */
  interface Locked<T> {
    T run() throws SQLException;
  }

  private final Catalog catalog;

  private final Ledger ledger;

  private final Schema schema;

  private final Database database;

  private final Feeds feeds;

  private final Function<Predicate, Lineage> lineages;

  private final Progress progress;

  /**
   * Threads queue here, as each that waited in the database would hold a connection of the pool.
   */
  private final Lock turn = new ReentrantLock(true);

  Upkeep(
      Catalog catalog,
      Ledger ledger,
      Feeds feeds,
      Function<Predicate, Lineage> lineages,
      Progress progress) {
    this.catalog = catalog;
    this.ledger = ledger;
    this.schema = ledger.schema();
    this.database = schema.database();
    this.feeds = feeds;
    this.lineages = lineages;
    this.progress = progress;
  }

  <T> T whileLocked(Locked<T> work) {
    try {
      while (!turn.tryLock(50, TimeUnit.MILLISECONDS)) {
        Cancellation.check();
      }
    } catch (SQLException e) {
      throw failure(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EntailException(
          EntailException.Reason.CANCELLED,
          null,
          "the wait for another refresh was interrupted",
          "");
    }
    try {
      return inTurn(work);
    } finally {
      turn.unlock();
    }
  }

  private <T> T inTurn(Locked<T> work) {
    Sql.Action unlock;
    try {
      unlock = ledger.lock();
    } catch (SQLException e) {
      throw failure(e);
    }
    try {
      return work.run();
    } catch (SQLException e) {
      throw failure(e);
    } finally {
      progress.end();
      attempt(unlock);
    }
  }

  private EntailException failure(SQLException e) {
    if (database.dialect().isDependedOn(e)) {
      return database.failure(
          "drop a view of the store",
          "The earlier tables are untouched. Drop your own views on it first.",
          e);
    }
    return database.failure(
        "change the stored tables",
        "The earlier tables are untouched. The account must be able to create tables and views in the schema `"
            + schema.name()
            + "`; without `store`, the embedded database keeps them.",
        e);
  }

  /** For what the next refresh will do anyway, and must not hide how this one ended. */
  static void attempt(Sql.Action chore) {
    try {
      Cancellation.regardless(chore);
    } catch (SQLException | EntailException e) {
      LOG.debug("Leaving a chore to the next refresh: {}", e.getClass().getSimpleName());
    }
  }

  RefreshReport refresh(Map<Stored, Union> definitions, RefreshOptions options, boolean alone)
      throws SQLException {
    claim(options.adopt());
    Set<Feed> read =
        definitions.keySet().stream()
            .flatMap(stored -> lineages.apply(stored.predicate()).feeds().stream())
            .collect(Collectors.toSet());
    FlatProgram program = new FlatProgram(definitions, feeds::origin, this::classes);
    read.forEach(feed -> LOG.debug("Changes are found in {}", feed.describe()));
    boolean logged = positions().values().stream().flatMap(Set::stream).anyMatch(Capture::isLogged);
    Instant start = Instant.now();
    try {
      RefreshReport report = publish(definitions.keySet(), program, options, alone);
      record(
          new History.Run(
              start, report.millis(), report.mode(), report.added(), report.removed(), ""));
      attempt(this::flush);
      progress.report(new Progress.State("cleaning up", 0, 0, 0, 0));
      attempt(() -> feeds.prune(read, positions()));
      if (alone && logged) {
        attempt(() -> feeds.removeAllBut(read));
      }
      return report;
    } catch (SQLException | EntailException e) {
      String message =
          (e instanceof SQLException cause ? failure(cause) : (EntailException) e)
              .diagnostics()
              .get(0)
              .message();
      record(
          new History.Run(
              start,
              Duration.between(start, Instant.now()).toMillis(),
              "failed",
              0,
              0,
              message.lines().findFirst().orElse("")));
      throw e;
    } finally {
      attempt(this::dropUnused);
    }
  }

  private void flush() throws SQLException {
    Optional<String> flush = database.dialect().flush();
    if (flush.isPresent()) {
      try (Connection connection = database.connect()) {
        Sql.execute(connection, flush.get());
      }
    }
  }

  Optional<Classes> classes(Predicate predicate) {
    return catalog
        .partition(predicate)
        .map(
            partition ->
                new Classes(
                    partition,
                    partition == Partition.REPRESENTATIVES
                            && catalog.types().of(predicate).get(0).has(Kind.IRI)
                        ? Equalities.names(catalog.vocabulary().predicates())
                        : Set.of()));
  }

  void claim(boolean adopt) throws SQLException {
    if (!catalog.project().config().store().source().isEmpty()) {
      try (Connection connection = database.connect()) {
        Owners.claim(catalog.project(), adopt, schema, connection);
      }
    }
  }

  private RefreshReport publish(
      Set<Stored> predicates, FlatProgram program, RefreshOptions options, boolean alone)
      throws SQLException {
    Refresh.Setting setting =
        new Refresh.Setting(
            feeds::of,
            s ->
                FlatProgram.isHidden(s)
                    ? Optional.empty()
                    : Optional.of(catalog.table(s.predicate()).name()),
            catalog.project().config().limits(),
            progress);
    try {
      return publish(
          publication -> publication.run(predicates, program, setting, options, alone, false));
    } catch (SQLException e) {
      if (!database.dialect().isValueTooLongToIndex(e)) {
        throw e;
      }
    }
    RefreshOptions afresh = new RefreshOptions(options.algorithm(), true, false, options.profile());
    return publish(
        publication -> publication.run(predicates, program, setting, afresh, alone, true));
  }

  private interface Attempt {
    RefreshReport run(Publication publication) throws SQLException;
  }

  private RefreshReport publish(Attempt work) throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try (Connection connection = database.connect()) {
        Ledger.State state = ledger.state(connection);
        try {
          return work.run(new Publication(ledger, state, catalog, lineages, connection));
        } catch (SQLException | EntailException e) {
          // The refresh that was first may have dropped this one's tables, so any failure can mean
          // that.
          boolean clashed =
              (e instanceof SQLException ? e : e.getCause()) instanceof SQLException cause
                  && database.dialect().isRetryable(cause);
          if (attempt == MAX_ATTEMPTS || !(clashed || ledger.isOvertaken(state, connection))) {
            throw e;
          }
        } finally {
          attempt(
              () -> {
                if (!connection.getAutoCommit()) {
                  connection.rollback();
                }
              });
        }
      }
    }
  }

  private Map<String, Set<String>> positions() {
    return database.run("read the store", ledger::rows).values().stream()
        .filter(row -> !row.feed().isEmpty())
        .collect(
            Collectors.groupingBy(
                Ledger.Row::feed, Collectors.mapping(Ledger.Row::basis, Collectors.toSet())));
  }

  private void record(History.Run run) {
    attempt(
        () -> {
          try (Connection connection = database.connect()) {
            History.add(run, schema, connection);
          }
        });
  }

  private void dropUnused() throws SQLException {
    try (Connection connection = database.connect()) {
      ledger.dropUnused(connection, true);
    }
  }
}
