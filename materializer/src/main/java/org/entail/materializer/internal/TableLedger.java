package org.entail.materializer.internal;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.entail.materializer.internal.tables.MadeTables;
import org.entail.materializer.internal.tables.Profile;
import org.entail.materializer.internal.tables.Schema;
import org.entail.materializer.internal.tables.TransactionWorkshop;
import org.entail.materializer.internal.tables.Workshop;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.db.Sql;

/** A ledger in tables, which a refresh locks, and changes in one transaction with the facts. */
final class TableLedger extends Ledger {
  private static final String HEADER = "_entail_store";
  private static final String NODES = "_entail_nodes";
  private static final String PUBLISHED = "_entail_predicates";

  private final Schema schema;
  private final Dialect dialect;
  private final MadeTables made;

  TableLedger(Schema schema) {
    super(schema);
    this.schema = schema;
    this.dialect = schema.dialect();
    this.made = new MadeTables(schema);
  }

  @Override
  Map<String, Entry> entries(Connection connection) throws SQLException {
    Map<String, Entry> entries = new HashMap<>();
    if (exists(connection)) {
      Sql.often(connection, "select * from " + schema.qualified(PUBLISHED))
          .forEach(row -> entries.put(row.get(0), Entry.of(row)));
    }
    return entries;
  }

  @Override
  Map<String, Entry> intactEntries(Connection connection) throws SQLException {
    Map<String, Entry> entries = entries(connection);
    Set<String> tables = schema.names(connection);
    entries.values().removeIf(entry -> !tables.contains(entry.table()));
    return entries;
  }

  @Override
  State state(Connection connection) throws SQLException {
    return new State(0, entries(connection), rows(connection), schema.names(connection));
  }

  @Override
  Map<String, Row> rows(Connection connection) throws SQLException {
    return Sql.rows(connection, "select * from " + schema.qualified(NODES)).stream()
        .map(Row::of)
        .collect(Collectors.toMap(Row::key, row -> row));
  }

  @Override
  boolean exists(Connection connection) throws SQLException {
    List<List<String>> formats;
    try {
      formats = Sql.often(connection, "select format from " + schema.qualified(HEADER));
    } catch (SQLException e) {
      if (dialect.isMissingTable(e)) {
        return false;
      }
      throw e;
    }
    formats.forEach(row -> requireKnown(row.get(0)));
    return !formats.isEmpty();
  }

  @Override
  Sql.Action lock() throws SQLException {
    Connection connection = schema.database().connect();
    try {
      for (int attempt = 1; !exists(connection); attempt++) {
        try {
          create(connection);
        } catch (SQLException e) {
          // Two processes may be making it at once.
          if (attempt == 5) {
            throw e;
          }
        }
      }
      connection.setAutoCommit(false);
      dialect.lock(connection, schema.qualified(HEADER));
      return connection::close;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  private void create(Connection connection) throws SQLException {
    made.create(connection);
    schema.createTable(
        connection,
        NODES,
        "node_key {0} primary key, table_name {0}, version bigint, below {0}, feed {0}, basis {0}, counters {0}, indexed {0}, facts bigint");
    schema.createTable(
        connection,
        PUBLISHED,
        "predicate {0}, definition {0}, positions {0}, node_key {0}, table_name {0}, shape {0}, view_name {0}, view_shape {0}, facts bigint, refreshed_at bigint");
    schema.createTable(connection, History.TABLE, History.COLUMNS);
    schema.createTable(connection, Owners.TABLE, Owners.COLUMNS);
    schema.createTable(connection, HEADER, "format integer primary key");
    schema.insert(connection, HEADER, List.of(List.of(FORMAT)));
  }

  @Override
  Workshop workshop(State from, Connection connection, boolean longValues, Profile profile) {
    return new TransactionWorkshop(schema, connection, longValues, profile);
  }

  /** It fails if another refresh has changed the rows, which a lost lock would allow. */
  @Override
  void replace(Workshop workshop, State before, Map<String, Row> rows, Collection<Entry> entries)
      throws SQLException {
    workshop.hold();
    Connection connection = workshop.connection();
    List<Row> gone =
        before.rows().values().stream().filter(row -> !row.equals(rows.get(row.key()))).toList();
    String same =
        gone.stream()
            .map(row -> dialect.literal(row.table() + row.version() + row.basis()))
            .collect(joining(", "));
    if (!gone.isEmpty()
        && Sql.execute(
                connection,
                "delete from "
                    + schema.qualified(NODES)
                    + " where table_name || version || basis in ("
                    + same
                    + ")")
            != gone.size()) {
      throw new SQLException("another refresh has changed the store meanwhile", "55000");
    }
    schema.insert(
        connection,
        NODES,
        rows.values().stream()
            .filter(row -> !row.equals(before.rows().get(row.key())))
            .map(Row::fields)
            .toList());
    Sql.execute(connection, "delete from " + schema.qualified(PUBLISHED));
    schema.insert(connection, PUBLISHED, entries.stream().map(Entry::fields).toList());
  }

  @Override
  boolean isOvertaken(State state, Connection connection) {
    return false;
  }

  @Override
  boolean dropUnused(Connection connection, boolean sparingReaders) throws SQLException {
    return made.dropAllBut(
        rows(connection).values().stream().map(Row::table).collect(Collectors.toSet()), connection);
  }

  @Override
  void destroy(Connection connection) throws SQLException {
    for (String table :
        List.of(HEADER, NODES, PUBLISHED, History.TABLE, Owners.TABLE, MadeTables.TABLE)) {
      Sql.execute(connection, "drop table if exists " + schema.qualified(table));
    }
  }
}
