package org.entail.materializer.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entail.materializer.internal.tables.LakeSchema;
import org.entail.materializer.internal.tables.LakeWorkshop;
import org.entail.materializer.internal.tables.Profile;
import org.entail.materializer.internal.tables.Schema;
import org.entail.materializer.internal.tables.Workshop;
import org.entail.rules.EntailException;
import org.entail.sql.internal.db.Loader;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Tables;
import org.entail.sql.internal.relation.Union;
import org.entail.sql.internal.types.ValueType;

/**
 * A ledger for a database with no lock and no transaction across tables. Each version is one table
 * that never changes, and readers follow the highest. A refresh writes only tables of its own, then
 * renames its draft to the next version, which fails if another was first.
 */
final class VersionLedger extends Ledger {
  private static final String VERSION = "_entail_version_";
  private static final Pattern VERSION_NAME = Pattern.compile(VERSION + "(\\d{1,18})");
  private static final int FIELDS = 11;

  /** How long a table outlasts its last version, for the queries that have begun on it. */
  private static final Duration GRACE = Duration.ofHours(1);

  /**
   * {@code retired} has the tables of earlier versions, with the time at which each was replaced.
   */
  private record Version(
      long number,
      Map<String, Entry> entries,
      Map<String, Row> rows,
      Map<String, Instant> retired) {
    static final Version NONE = new Version(0, Map.of(), Map.of(), Map.of());
  }

  private final Schema schema;

  /** The starts of the names of this process's tables, since it last cleaned up. */
  private final Set<String> own = ConcurrentHashMap.newKeySet();

  private volatile Version last = Version.NONE;

  VersionLedger(Schema schema) {
    super(schema);
    this.schema = schema;
  }

  private static long number(String name, Pattern pattern) {
    Matcher found = pattern.matcher(name);
    return found.matches() ? Long.parseLong(found.group(1)) : -1;
  }

  private static long latest(Set<String> names) {
    return Math.max(
        0, names.stream().mapToLong(name -> number(name, VERSION_NAME)).max().orElse(0));
  }

  private Version read(long number, Connection connection) throws SQLException {
    if (number == 0) {
      return Version.NONE;
    }
    Map<String, List<List<String>>> lines =
        Sql.rows(connection, "select * from " + schema.qualified(VERSION + number)).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(0),
                    Collectors.mapping(row -> row.subList(1, row.size()), Collectors.toList())));
    Function<String, Stream<List<String>>> of =
        kind -> lines.getOrDefault(kind, List.of()).stream();
    of.apply("format").forEach(row -> requireKnown(row.get(0)));
    Version version =
        new Version(
            number,
            of.apply("predicate")
                .map(Entry::of)
                .collect(Collectors.toUnmodifiableMap(Entry::predicate, entry -> entry)),
            of.apply("node")
                .map(Row::of)
                .collect(Collectors.toUnmodifiableMap(Row::key, row -> row)),
            of.apply("retired")
                .collect(
                    Collectors.toUnmodifiableMap(
                        row -> row.get(0),
                        row -> Instant.ofEpochMilli(Long.parseLong(row.get(1))))));
    last = version;
    return version;
  }

  @Override
  State state(Connection connection) throws SQLException {
    for (int attempt = 1; ; attempt++) {
      Set<String> names = schema.names(connection);
      try {
        // After an uninstall the numbers start again, but no name of a table of facts ever does.
        Version known = last;
        Version version =
            known.number() == latest(names)
                    && !known.rows().isEmpty()
                    && known.rows().values().stream()
                        .allMatch(row -> schema.holds(names, row.table()))
                ? known
                : read(latest(names), connection);
        return new State(version.number(), version.entries(), version.rows(), names);
      } catch (SQLException e) {
        // A refresh may have cleared that version away since.
        if (attempt == 3 || !schema.dialect().isMissingTable(e)) {
          throw e;
        }
      }
    }
  }

  @Override
  Map<String, Row> rows(Connection connection) throws SQLException {
    return state(connection).rows();
  }

  @Override
  boolean exists(Connection connection) throws SQLException {
    return schema.names(connection).stream().anyMatch(name -> name.startsWith("_entail_"));
  }

  @Override
  Map<String, Entry> entries(Connection connection) throws SQLException {
    return state(connection).entries();
  }

  @Override
  Map<String, Entry> intactEntries(Connection connection) throws SQLException {
    State state = state(connection);
    Map<String, Entry> entries = new HashMap<>(state.entries());
    entries.values().removeIf(entry -> !schema.holds(state.names(), entry.table()));
    return entries;
  }

  @Override
  Sql.Action lock() throws SQLException {
    try (Connection connection = schema.database().connect()) {
      Optional<String> obstacle = schema.dialect().obstacleToStoring(connection);
      if (obstacle.isPresent()) {
        throw EntailException.input(
            null,
            "`" + schema.database() + "` cannot hold the store: " + obstacle.get(),
            "Name such a catalog in its URL, or take `source` out of `store`.");
      }
      Sql.createSchema(connection, schema.dialect(), schema.name());
    }
    return () -> {};
  }

  @Override
  Workshop workshop(State from, Connection connection, boolean longValues, Profile profile) {
    LakeWorkshop workshop = new LakeWorkshop(schema, connection, from.version() + 1, profile);
    own.add(workshop.prefix());
    return workshop;
  }

  @Override
  void replace(Workshop workshop, State before, Map<String, Row> rows, Collection<Entry> entries)
      throws SQLException {
    Connection connection = workshop.connection();
    Version known = last;
    Map<String, Instant> retired =
        new HashMap<>(
            (known.number() == before.version() ? known : read(before.version(), connection))
                .retired());
    Instant now = Instant.now();
    retired.values().removeIf(time -> time.plus(GRACE).isBefore(now));
    tables(before.rows()).forEach(table -> retired.put(table, now));
    retired.keySet().removeAll(tables(rows));

    Table draft =
        workshop.createPlain(
            new Union(Collections.nCopies(FIELDS, ValueType.TEXT), List.of(), false));
    try (Loader loader = Tables.loader(connection, draft)) {
      write(loader, "format", Stream.of(List.of(FORMAT)));
      write(loader, "node", rows.values().stream().map(Row::fields));
      write(loader, "predicate", entries.stream().map(Entry::fields));
      write(
          loader,
          "retired",
          retired.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue().toEpochMilli())));
      loader.finish();
    }
    long next = before.version() + 1;
    Sql.execute(
        connection,
        "alter table " + draft.from() + " rename to " + schema.qualified(VERSION + next));
    // The name is also free once later versions have cleared it away.
    if (latest(schema.names(connection)) != next) {
      throw new SQLException("another refresh has changed the store meanwhile", "40001");
    }
  }

  private static void write(Loader loader, String kind, Stream<List<Object>> lines)
      throws SQLException {
    for (List<Object> line : lines.toList()) {
      loader.add(Arrays.copyOf(Stream.concat(Stream.of(kind), line.stream()).toArray(), FIELDS));
    }
  }

  private static Set<String> tables(Map<String, Row> rows) {
    return rows.values().stream()
        .flatMap(row -> LakeSchema.parts(row.table()).stream())
        .collect(Collectors.toSet());
  }

  @Override
  boolean isOvertaken(State state, Connection connection) throws SQLException {
    return latest(schema.names(connection)) != state.version();
  }

  /**
   * A table's name holds the version that it was made for. Once that exists, it is published or of
   * no use.
   */
  @Override
  boolean dropUnused(Connection connection, boolean sparingReaders) throws SQLException {
    Set<String> names = schema.names(connection);
    Version version = read(latest(names), connection);
    Set<String> kept = new HashSet<>(tables(version.rows()));
    kept.addAll(sparingReaders ? version.retired().keySet() : Set.of());
    for (String name : names) {
      long madeFor = number(name, LakeWorkshop.NAME);
      long record = number(name, VERSION_NAME);
      boolean isVoid =
          madeFor > 0 && (madeFor <= version.number() || own.stream().anyMatch(name::startsWith));
      if ((isVoid && !kept.contains(name)) || (record > 0 && record < version.number() - 1)) {
        Sql.execute(connection, "drop table if exists " + schema.qualified(name));
      }
    }
    own.clear();
    return true;
  }

  @Override
  void destroy(Connection connection) throws SQLException {
    // The oldest first, so that none comes back into force.
    for (String name :
        schema.names(connection).stream()
            .sorted(Comparator.comparingLong(name -> number(name, VERSION_NAME)))
            .toList()) {
      if (number(name, VERSION_NAME) > 0 || number(name, LakeWorkshop.NAME) > 0) {
        Sql.execute(connection, "drop table if exists " + schema.qualified(name));
      } else if (name.equals(History.TABLE) || name.equals(Owners.TABLE)) {
        Sql.execute(connection, "drop view " + schema.qualified(name));
      }
    }
  }
}
