package org.entail.materializer.internal;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entail.mappings.internal.Catalog;
import org.entail.mappings.internal.config.Config;
import org.entail.mappings.internal.config.Freshness;
import org.entail.mappings.internal.config.ProjectFile;
import org.entail.materializer.internal.capture.Capture;
import org.entail.materializer.internal.capture.Feed;
import org.entail.materializer.internal.capture.Feeds;
import org.entail.materializer.internal.closure.Closure;
import org.entail.materializer.internal.program.Progress;
import org.entail.materializer.internal.tables.Profile;
import org.entail.materializer.internal.tables.Schema;
import org.entail.rules.EntailException;
import org.entail.rules.Predicate;
import org.entail.sql.internal.db.ChangeLog;
import org.entail.sql.internal.db.Database;
import org.entail.sql.internal.h2.Embedded;
import org.entail.sql.internal.relation.Stored;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Union;
import org.jspecify.annotations.Nullable;

/** Where a project's stored predicates live: a schema in the embedded database or in a source. */
public final class Store {
  private final Catalog catalog;
  private final Ledger ledger;
  private final Schema schema;
  private final Feeds feeds;
  private final Upkeep upkeep;
  private final Map<Predicate, Lineage> lineages = new ConcurrentHashMap<>();

  public Store(Catalog catalog, Progress progress) {
    Config.StoreEntry entry = catalog.project().config().store();

    this.catalog = catalog;
    this.schema = Schema.of(catalog.sources().store(), entry.schema());
    this.ledger = Ledger.of(schema);
    this.feeds = new Feeds(catalog);
    this.upkeep = new Upkeep(catalog, ledger, feeds, this::lineage, progress);
  }

  public Database database() {
    return schema.database();
  }

  /** Stands in for a predicate's table in a statement that is only shown. */
  public Table placeholder(Stored stored) {
    return Table.like(
        stored, database(), schema.qualified(catalog.table(stored.predicate()).name()));
  }

  private Lineage lineage(Predicate predicate) {
    return lineages.computeIfAbsent(predicate, p -> Lineage.of(p, catalog, feeds));
  }

  /** How the changes behind some predicates are found, a line for each table or query. */
  public List<String> captures(Collection<Predicate> predicates) {
    return predicates.stream()
        .flatMap(p -> lineage(p).feeds().stream())
        .distinct()
        .map(Feed::describe)
        .toList();
  }

  private Stream<Feed> feeds(Collection<Stored> predicates) {
    return predicates.stream()
        .flatMap(stored -> lineage(stored.predicate()).feeds().stream())
        .distinct();
  }

  /** Whether only a commit in a source can make some predicates stale. */
  public boolean followCommits(Collection<Stored> predicates) {
    return feeds(predicates).allMatch(Feed::followsCommits);
  }

  /** The source rows that would have to be read now to tell whether some predicates are current. */
  public double rowsInDoubt(Collection<Stored> predicates) {
    List<Feed> compared = feeds(predicates).filter(feed -> !feed.isLogged()).toList();
    List<String> positions =
        compared.isEmpty()
            ? List.of()
            : entries().values().stream()
                .flatMap(entry -> entry.positions().values().stream())
                .toList();
    return compared.stream().mapToDouble(feed -> feed.rowsInDoubt(positions)).sum();
  }

  /** The names of the predicates that have tables. */
  public Set<String> published() {
    return entries().keySet();
  }

  private Map<String, Ledger.Entry> entries() {
    Embedded embedded = catalog.sources().embedded();
    return database().equals(embedded.database()) && !embedded.exists()
        ? Map.of()
        : database().run("read the store", ledger::intactEntries);
  }

  /** Compares what is published with the rules, the mappings and, if need be, the sources. */
  public Map<Stored, Standing> inspect(Collection<Stored> predicates, Freshness freshness) {
    return predicates.isEmpty() ? new LinkedHashMap<>() : inspect(predicates, freshness, entries());
  }

  private Map<Stored, Standing> inspect(
      Collection<Stored> predicates, Freshness freshness, Map<String, Ledger.Entry> entries) {
    Map<Stored, Standing> standings = new LinkedHashMap<>();
    Map<Stored, List<Capture.Since>> doubts = new LinkedHashMap<>();
    for (Stored stored : predicates) {
      Ledger.Entry entry = entries.get(stored.predicate().name());
      Lineage lineage = lineage(stored.predicate());
      if (entry == null || !entry.definition().equals(lineage.definition())) {
        standings.put(
            stored,
            new Standing.Unusable(
                entry == null ? "not built yet" : "built from other rules, mappings or files",
                ChangeLog.UNKNOWN));
      } else if (freshness.tolerates(entry.refreshedAt()) && !lineage.feeds().isEmpty()) {
        standings.put(stored, new Standing.Tolerated(table(stored, entry), entry.refreshedAt()));
      } else {
        standings.put(stored, new Standing.Current(table(stored, entry)));
        doubts.put(
            stored,
            lineage.feeds().stream()
                .map(
                    feed -> new Capture.Since(feed, entry.positions().getOrDefault(feed.key(), "")))
                .toList());
      }
    }
    try {
      Map<Capture.Since, Long> pending =
          Capture.check(doubts.values().stream().flatMap(List::stream).distinct().toList());
      doubts.forEach(
          (stored, states) -> {
            List<Long> counts = states.stream().map(pending::get).toList();
            if (counts.stream().anyMatch(count -> count != 0)) {
              standings.put(
                  stored,
                  new Standing.Unusable(
                      "its sources have changed",
                      counts.contains(ChangeLog.UNKNOWN)
                          ? ChangeLog.UNKNOWN
                          : counts.stream().mapToLong(Long::longValue).sum()));
            }
          });
    } catch (SQLException e) {
      throw database().failure("check its stored tables", e);
    }
    return standings;
  }

  private Table table(Stored stored, Ledger.Entry entry) {
    return schema.table(stored, entry.table());
  }

  /**
   * Whether no refresh has replaced any of some tables. A statement that began before this says so
   * has read them all in one state. The caller holds {@code connection} to {@code host}.
   */
  public boolean stillPublishes(
      Map<Stored, Standing> standings, @Nullable Database host, Connection connection)
      throws SQLException {
    Map<String, Ledger.Entry> entries =
        database().equals(host)
            ? ledger.entries(connection)
            : database().run("read the store", ledger::entries);
    return standings.entrySet().stream()
        .allMatch(
            read ->
                Optional.ofNullable(entries.get(read.getKey().predicate().name()))
                    .map(entry -> table(read.getKey(), entry))
                    .equals(read.getValue().usable()));
  }

  /**
   * Those of some candidates that are published and share given rows with some predicates, directly
   * or through each other. They would miss the changes if they were not refreshed along with them.
   */
  public Set<Predicate> companions(Set<Predicate> predicates, Set<Predicate> candidates) {
    Set<String> published = published();
    Set<Predicate> all = new LinkedHashSet<>(predicates);
    for (int before = -1; before != all.size(); ) {
      before = all.size();
      Set<Object> shared = all.stream().flatMap(this::roots).collect(Collectors.toSet());
      candidates.stream()
          .filter(p -> published.contains(p.name()) && roots(p).anyMatch(shared::contains))
          .forEach(all::add);
    }
    all.removeAll(predicates);
    return all;
  }

  private Stream<Object> roots(Predicate predicate) {
    return Stream.concat(lineage(predicate).feeds().stream(), lineage(predicate).given().stream());
  }

  /**
   * Makes some predicates current for a query, unless another refresh has done so while this one
   * waited its turn. The definitions must include every stored predicate that they read.
   */
  public Map<Stored, Standing> ensure(Map<Stored, Union> definitions, Profile profile) {
    return upkeep.whileLocked(
        () -> {
          Map<Stored, Standing> standings = inspect(definitions.keySet(), Freshness.CURRENT);
          if (!standings.values().stream().allMatch(Standing.Current.class::isInstance)) {
            upkeep.refresh(definitions, RefreshOptions.AUTO.with(profile), false);
            Map<String, Ledger.Entry> entries = entries();
            standings.replaceAll(
                (stored, old) ->
                    new Standing.Current(
                        table(stored, requireNonNull(entries.get(stored.predicate().name())))));
          }
          return standings;
        });
  }

  /** Brings some predicates up to date. With {@code alone}, the store then holds just these. */
  public RefreshReport refresh(
      Map<Stored, Union> definitions, RefreshOptions options, boolean alone) {
    if (definitions.isEmpty() && entries().isEmpty()) {
      return new RefreshReport(List.of(), 0, List.of());
    }
    Embedded embedded = catalog.sources().embedded();
    Optional<String> obstacle =
        database().equals(embedded.database()) ? embedded.obstacle() : Optional.empty();
    if (obstacle.isPresent()) {
      throw new EntailException(
          EntailException.Reason.DATABASE,
          null,
          "cannot refresh the embedded store: " + obstacle.get(),
          "Mend that, or name a source under `store` in " + ProjectFile.NAME + ".");
    }
    return upkeep.whileLocked(() -> upkeep.refresh(definitions, options, alone));
  }

  /** The module that would compute a predicate in place of its rules, if any. */
  public Optional<String> module(Stored predicate, Union definition) {
    return upkeep
        .classes(predicate.predicate())
        .map(Closure::title)
        .or(
            () ->
                Closure.recognise(predicate, definition)
                    .filter(split -> !schema.dialect().isCluster())
                    .map(split -> split.closure().title()));
  }

  /** {@code stored} gives a predicate's stand-in. All that is published is listed too. */
  public StoreStatus status(Set<Predicate> wanted, Function<Predicate, Stored> stored) {
    Map<String, Ledger.Entry> entries = entries();
    List<Stored> predicates =
        Stream.concat(
                wanted.stream(),
                catalog.vocabulary().predicates().stream()
                    .filter(p -> entries.containsKey(p.name())))
            .distinct()
            .map(stored)
            .toList();
    List<StoreStatus.Stock> stocks = new ArrayList<>();
    inspect(predicates, Freshness.CURRENT, entries)
        .forEach(
            (predicate, standing) -> {
              Ledger.Entry entry = entries.get(predicate.predicate().name());
              long pending = standing instanceof Standing.Unusable stale ? stale.pending() : 0;
              stocks.add(
                  new StoreStatus.Stock(
                      catalog.table(predicate.predicate()).name(),
                      entry == null ? 0 : entry.facts(),
                      entry == null ? null : entry.refreshedAt(),
                      pending < 0 ? null : pending,
                      standing instanceof Standing.Unusable stale ? stale.reason() : "current"));
            });
    stocks.sort(Comparator.comparing(StoreStatus.Stock::table));
    return new StoreStatus(
        stocks,
        database()
            .run(
                "read the store",
                connection ->
                    ledger.exists(connection) ? History.read(schema, connection) : List.of()));
  }

  /** Removes all that Entail has put into the project's databases, and says what that was. */
  public List<String> uninstall() {
    return new Removal(catalog, ledger, feeds, upkeep).run();
  }
}
