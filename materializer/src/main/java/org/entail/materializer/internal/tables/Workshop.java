package org.entail.materializer.internal.tables;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.entail.sql.internal.db.Database;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.relation.Detours;
import org.entail.sql.internal.relation.Placement;
import org.entail.sql.internal.relation.Relation;
import org.entail.sql.internal.relation.SqlCompiler;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Tables;
import org.entail.sql.internal.relation.Union;

/**
 * The connection of one refresh, with the tables that it makes and what it knows of their sizes.
 */
public abstract sealed class Workshop permits TransactionWorkshop, LakeWorkshop {
  private final Schema schema;
  private final Connection connection;
  private final Profile profile;
  private final RuleMeter meter;
  private final String prefix;
  private long statements;
  private int made;

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Set<Integer>> indexes = new HashMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private final Map<Union, String> selects = new HashMap<>();
  private final List<Table> spare = new ArrayList<>();
  private final List<Table> lent = new ArrayList<>();

  /** {@code mark} goes into the names of its tables. */
  Workshop(Schema schema, Connection connection, String mark, Profile profile) {
    this.profile = profile;
    this.meter = new RuleMeter(this, profile);
    this.schema = schema;
    this.connection = connection;
    this.prefix = "_entail_" + mark + UUID.randomUUID().toString().substring(0, 8) + "_";
  }

  public final Connection connection() {
    return connection;
  }

  public final Profile profile() {
    return profile;
  }

  public final RuleMeter meter() {
    return meter;
  }

  /** How many statements have changed rows so far. */
  final long statements() {
    return statements;
  }

  public final Database database() {
    return schema.database();
  }

  /** How the names of all tables that it makes start. */
  public final String prefix() {
    return prefix;
  }

  final String newName() {
    return prefix + made++;
  }

  /** Whether facts may pass through the JVM where SQL could do the work. */
  public final boolean mayUseJvm() {
    return !schema.dialect().isCluster();
  }

  /** Begins, if it has not begun, the transaction that the refresh ends with. */
  public abstract void hold() throws SQLException;

  /** A state to go back to. */
  public interface Mark {
    /** Says whether the edited tables are as they were. Those made since must not be used again. */
    boolean rollBack() throws SQLException;

    default void keep() throws SQLException {}
  }

  public abstract Mark mark() throws SQLException;

  /** A table of the store, as the ledger describes it. */
  public Table open(Relation like, String name, long rows, Set<Integer> indexed) {
    Table table = know(schema.table(like, name), name);
    sizes.put(table.from(), rows);
    indexes.put(table.from(), new TreeSet<>(indexed));
    return table;
  }

  final Table know(Table table, String name) {
    names.put(table.from(), name);
    return table;
  }

  /** A new, empty table in the {@link Layout} that can outlive the refresh. */
  public abstract Table create(Relation like) throws SQLException;

  /** The same without counters and stamps. */
  public abstract Table createPlain(Relation like) throws SQLException;

  /** One in the layout that is needed only until the refresh commits. */
  public Table scratch(Relation like) throws SQLException {
    return create(like);
  }

  /** The form of a published table that this refresh may change, unseen by readers. */
  public Table edit(Table table) throws SQLException {
    return table;
  }

  /** The form to publish, of one that is changed no more. */
  public Table finish(Table table) throws SQLException {
    return table;
  }

  /** The table as a {@link Loader} must name it. */
  public Table target(Table table) {
    return table;
  }

  public final String name(Table table) {
    return requireNonNull(names.get(table.from()));
  }

  public final Set<Integer> indexed(Table table) {
    return indexes.computeIfAbsent(table.from(), t -> new TreeSet<>());
  }

  /** Serves look-ups by a column, where the database has indexes. */
  public void index(Table table, int column) throws SQLException {}

  public final long size(Table table) {
    return sizes.getOrDefault(table.from(), 0L);
  }

  public void setSize(Table table, long rows) throws SQLException {
    resize(table, rows);
  }

  final void resize(Table table, long rows) {
    sizes.put(table.from(), rows);
  }

  long execute(String sql) throws SQLException {
    long start = System.nanoTime();
    long changed = Sql.execute(connection, sql);
    statements++;
    meter.timed(sql, start, database(), connection);
    spare.addAll(lent);
    lent.clear();
    return changed;
  }

  /** Adds the rows of a query, and returns their number. */
  public final long append(Table table, String query) throws SQLException {
    long added = appendUnanalysed(table, query);
    setSize(table, size(table));
    return added;
  }

  final long appendUnanalysed(Table table, String query) throws SQLException {
    long added = execute(insertion(table, query));
    resize(table, size(table) + added);
    return added;
  }

  abstract String insertion(Table table, String query);

  /** Makes them the table's only rows. */
  public final long replace(Table table, String query) throws SQLException {
    clear(table);
    return append(table, query);
  }

  public final void clear(Table table) throws SQLException {
    if (size(table) > 0) {
      Sql.execute(connection, emptying(table));
      resize(table, 0);
    }
  }

  abstract String emptying(Table table) throws SQLException;

  /**
   * Gives new counters or stamps to the facts of a table that another has too, where they meet a
   * condition.
   */
  public abstract long update(
      Table table, Table source, String condition, Map<String, String> values) throws SQLException;

  public abstract void delete(Table table, Table source) throws SQLException;

  /** The query for a union, good for the next statement. The JVM does its part now. */
  public String select(Union union) throws SQLException {
    String known = selects.get(union);
    if (known != null) {
      return known;
    } else if (!Detours.areNeeded(union)) {
      return selects.computeIfAbsent(union, plain -> SqlCompiler.select(plain, schema.dialect()));
    }
    Placement placement = new Placement(database(), this::lend);
    Union placed = placement.place(union, false);
    for (Map.Entry<Relation, Table> detour : placement.copies().entrySet()) {
      clear(detour.getValue());
      setSize(
          detour.getValue(),
          Tables.copy(
              detour.getKey(), database(), connection, target(detour.getValue()), connection));
    }
    return SqlCompiler.select(placed, schema.dialect());
  }

  /** A plain table, maybe with rows, that is free again after the next statement. */
  final Table lend(Relation rows) {
    try {
      Table table =
          spare.stream().filter(t -> t.types().equals(rows.types())).findFirst().orElse(null);
      if (table == null) {
        table = createPlain(rows);
        index(table, 0);
      }
      spare.remove(table);
      lent.add(table);
      return table;
    } catch (SQLException e) {
      throw database().failure("make a table", e);
    }
  }

  /** Leaves the work where it is, in tables that the refresh must then replace. */
  final boolean abandon() {
    forget();
    return false;
  }

  /** Drops its spare tables from use, as a rollback may have taken them. */
  final void forget() {
    meter.forget();
    spare.clear();
    lent.clear();
  }
}
