package org.entail.materializer.internal;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.entail.materializer.internal.maintenance.Counters;
import org.entail.materializer.internal.tables.Profile;
import org.entail.materializer.internal.tables.Schema;
import org.entail.materializer.internal.tables.Workshop;
import org.entail.rules.EntailException;
import org.entail.sql.internal.db.Sql;

/** The store's own record: its format, the table of each key, and what is published. */
abstract sealed class Ledger permits TableLedger, VersionLedger {
  static final int FORMAT = 1;

  /**
   * The table of one predicate of a flat program.
   *
   * @param version rises whenever its facts change
   * @param below the keys of all that its stratum has and reads
   * @param feed for a copy of a source's rows, the key of that feed
   * @param basis what it is up to date with: a copy's position, or else the versions below
   */
  record Row(
      String key,
      String table,
      long version,
      List<String> below,
      String feed,
      String basis,
      Counters counters,
      Set<Integer> indexed,
      long facts) {
    static Row of(List<String> row) {
      return new Row(
          row.get(0),
          row.get(1),
          Long.parseLong(row.get(2)),
          row.get(3).lines().toList(),
          row.get(4),
          row.get(5),
          Counters.valueOf(row.get(6)),
          row.get(7).lines().map(Integer::valueOf).collect(Collectors.toSet()),
          Long.parseLong(row.get(8)));
    }

    List<Object> fields() {
      return List.of(
          key,
          table,
          version,
          String.join("\n", below),
          feed,
          basis,
          counters.name(),
          indexed.stream().map(String::valueOf).collect(joining("\n")),
          facts);
    }
  }

  /**
   * A published predicate.
   *
   * @param definition a digest of the rules, mappings and files that it depends on
   * @param positions those of its feeds, by their keys
   * @param shape the types of its table
   * @param view empty if it has none
   * @param viewShape the names and types of the view's columns
   */
  record Entry(
      String predicate,
      String definition,
      Map<String, String> positions,
      String key,
      String table,
      String shape,
      String view,
      String viewShape,
      long facts,
      Instant refreshedAt) {
    static Entry of(List<String> row) {
      Map<String, String> positions =
          row.get(2)
              .lines()
              .map(line -> line.split("=", 2))
              .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
      return new Entry(
          row.get(0),
          row.get(1),
          positions,
          row.get(3),
          row.get(4),
          row.get(5),
          row.get(6),
          row.get(7),
          Long.parseLong(row.get(8)),
          Instant.ofEpochMilli(Long.parseLong(row.get(9))));
    }

    List<Object> fields() {
      return List.of(
          predicate,
          definition,
          positions.entrySet().stream()
              .map(p -> p.getKey() + "=" + p.getValue())
              .collect(joining("\n")),
          key,
          table,
          shape,
          view,
          viewShape,
          facts,
          refreshedAt.toEpochMilli());
    }
  }

  /**
   * All that a refresh starts from.
   *
   * @param version 0 where the ledger keeps none
   * @param entries by predicate name
   * @param rows by key
   * @param names those of all tables and views in the schema
   */
  record State(
      long version, Map<String, Entry> entries, Map<String, Row> rows, Set<String> names) {}

  private final Schema schema;

  Ledger(Schema schema) {
    this.schema = schema;
  }

  static Ledger of(Schema schema) {
    return schema.dialect().hasTransactions() ? new TableLedger(schema) : new VersionLedger(schema);
  }

  final Schema schema() {
    return schema;
  }

  final void requireKnown(String format) {
    if (Integer.parseInt(format) > FORMAT) {
      throw new EntailException(
          EntailException.Reason.DATABASE,
          null,
          "the store `%s` has format %s, and this Entail reads only %d"
              .formatted(schema.name(), format, FORMAT),
          "Upgrade Entail, or name another `schema` under `store`.");
    }
  }

  abstract boolean exists(Connection connection) throws SQLException;

  /** What is published, by predicate name. Reading makes nothing. */
  abstract Map<String, Entry> entries(Connection connection) throws SQLException;

  /** The same, less any whose table someone has dropped. */
  abstract Map<String, Entry> intactEntries(Connection connection) throws SQLException;

  /** By key, of a store that exists. */
  abstract Map<String, Row> rows(Connection connection) throws SQLException;

  /** Of a store that exists. */
  abstract State state(Connection connection) throws SQLException;

  /** Makes the store if need be, and waits for its turn to write. The action ends that turn. */
  abstract Sql.Action lock() throws SQLException;

  abstract Workshop workshop(
      State from, Connection connection, boolean longValues, Profile profile);

  /** Makes some rows and entries all that there are: with the open transaction, if there is one. */
  abstract void replace(
      Workshop workshop, State before, Map<String, Row> rows, Collection<Entry> entries)
      throws SQLException;

  /** Whether another refresh has published since a state was read, so that work from it is void. */
  abstract boolean isOvertaken(State state, Connection connection) throws SQLException;

  /**
   * Drops the tables of facts that nothing names, but for those that may be being read. Says
   * whether none stays.
   */
  abstract boolean dropUnused(Connection connection, boolean sparingReaders) throws SQLException;

  /** Drops the store's own tables, which must be all that Entail has left there. */
  abstract void destroy(Connection connection) throws SQLException;
}
