package org.entail.sql.internal.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.entail.rules.internal.Digest;
import org.entail.sql.internal.query.QueryDialect;
import org.entail.sql.internal.types.ValueType;
import org.jooq.SQLDialect;

/** All that differs between databases. An optional feature is absent by default. */
public interface Dialect extends ValueDialect {
  String urlPrefix();

  /** Asked only where Entail brings the driver. */
  default boolean isWellFormed(String url) {
    return url.length() > urlPrefix().length();
  }

  /** The URL to connect to, for one written in a project file in {@code folder}. */
  default String resolveUrl(String url, Path folder) {
    return url;
  }

  /** Empty where the project must name one. */
  default Optional<java.sql.Driver> driver() {
    return Optional.empty();
  }

  /** A new connection, with its driver's departures from JDBC mended. */
  default Connection adapt(Connection connection) throws SQLException {
    return connection;
  }

  /** Whether an open connection keeps other processes from its file. */
  default boolean locksFile() {
    return false;
  }

  /** Whether a connection was refused only because another has its file for now. */
  default boolean isBusy(SQLException e) {
    return false;
  }

  /** Whether one connection reaches the tables of several catalogs. */
  default boolean hasCatalogs() {
    return false;
  }

  /** Driver properties that Entail's SQL and time-outs rely on. */
  Map<String, String> properties();

  /** A statement for each new connection. */
  default Optional<String> initSql() {
    return Optional.empty();
  }

  SQLDialect jooq();

  /** The name to give a schema, view or column, so that a user can write it without quotes. */
  String fold(String name);

  /** Types a result column. One that has no kind of its own is read as text. */
  Column column(ResultSetMetaData columns, int index) throws SQLException;

  /** The columns of something in a FROM clause, each read so that it equals only the same text. */
  default List<Column> withPlainCollation(Connection connection, String from, List<Column> columns)
      throws SQLException {
    return columns;
  }

  /** A setting of the whole database under which answers would be wrong, in words. */
  default Optional<String> obstacle(Connection connection) throws SQLException {
    return Optional.empty();
  }

  QueryDialect queries();

  /** Whether UNION in a recursive query drops the rows found before, so that it ends on a cycle. */
  boolean hasRecursiveUnion();

  /** The keys that a table is known to obey in all the rows that a query of it can see. */
  Keys keys(Connection connection, TableName table) throws SQLException;

  /** For each table, by its quoted name, a text that changes whenever its columns or keys do. */
  Map<String, String> shapes(Connection connection, Collection<TableName> tables)
      throws SQLException;

  /** A text that changes whenever the rows of a query do, as a bag. */
  String checksum(Connection connection, String query, List<ValueType> types) throws SQLException;

  Loader loader(Connection connection, String table, List<ValueType> types) throws SQLException;

  /** The words that make a table which only its connection sees, and which may spill to disk. */
  default String createTemporaryTable() {
    return "create temporary table";
  }

  /**
   * The statements that index some columns, in order of importance.
   *
   * @param longValues whether an ordinary index has failed with {@link #isValueTooLongToIndex}
   */
  default List<String> index(String table, List<String> columns, boolean longValues) {
    return List.of();
  }

  default boolean isValueTooLongToIndex(SQLException e) {
    return false;
  }

  /** The statement that updates a table's statistics, where writing does not. */
  default Optional<String> analyze(String table) {
    return Optional.empty();
  }

  /** The statement after which, in this transaction, waiting for a lock fails quickly. */
  default Optional<String> failFastOnLocks() {
    return Optional.empty();
  }

  /** The statement after which, in this transaction, index look-ups are taken to be cheap. */
  default Optional<String> preferIndexes() {
    return Optional.empty();
  }

  /**
   * Waits, as long as that takes, until no other transaction holds a table's rows, and holds them.
   */
  default void lock(Connection connection, String table) throws SQLException {
    Sql.rows(connection, "select * from " + table + " for update");
  }

  /** Why a store cannot be made where a connection leads, if it cannot. */
  default Optional<String> obstacleToStoring(Connection connection) throws SQLException {
    return Optional.empty();
  }

  /** Whether a temporary table can go with its transaction. */
  default boolean hasTablesUntilCommit() {
    return false;
  }

  /** Whether a transaction spans tables. Where none does, a store keeps versions. */
  default boolean hasTransactions() {
    return true;
  }

  /** Whether its data outgrows a JVM, and even its least statement takes tens of milliseconds. */
  default boolean isCluster() {
    return false;
  }

  /** What stands in a FROM clause for a table as it is now, whatever is written later. */
  default Optional<String> pin(Connection connection, TableName table) throws SQLException {
    return Optional.empty();
  }

  /** Whether open rows outlast their connection's next statement, and its commit. */
  default boolean holdsRows() {
    return true;
  }

  /** Whether a statement was refused for its size or nesting, so that simpler ones may do. */
  default boolean isTooComplex(SQLException e) {
    return false;
  }

  /** Whether changes to tables and views can be rolled back with the rest of a transaction. */
  boolean hasTransactionalDdl();

  /** The isolation level at which a whole transaction reads one snapshot. */
  int snapshotIsolation();

  boolean isMissingTable(SQLException e);

  /** Whether a transaction failed only for a clash with another. */
  default boolean isRetryable(SQLException e) {
    return String.valueOf(e.getSQLState()).matches("40(001|P01)");
  }

  /** Whether something could not be dropped because something else is built on it. */
  default boolean isDependedOn(SQLException e) {
    return false;
  }

  boolean isConnectionLost(SQLException e);

  /** Whether it runs a subquery in FROM again for each row that it is joined with. */
  default boolean repeatsSubqueries() {
    return false;
  }

  /** An UPDATE of the rows {@code t} of one table that join with rows {@code d} of another. */
  default String updateFrom(String target, String source, String on, String assignments) {
    return "update "
        + target
        + " as t set "
        + assignments
        + " from "
        + source
        + " as d where "
        + on;
  }

  /** The same for DELETE. */
  default String deleteUsing(String target, String source, String on) {
    return "delete from " + target + " as t using " + source + " as d where " + on;
  }

  /** The log that triggers keep in a schema. */
  default Optional<ChangeLog> changeLog(String schema) {
    return Optional.empty();
  }

  /** Why triggers on a table would miss or garble changes to some of its columns, if they would. */
  default Optional<String> obstacleToLogging(
      Connection connection, TableName table, Set<String> columns) throws SQLException {
    return Optional.of("its database has none");
  }

  /**
   * A query for a text that is the same on two snapshots only if nothing was committed between
   * them. It gives NULL where that cannot be told.
   */
  default Optional<String> commitToken() {
    return Optional.empty();
  }

  default Optional<String> commitToken(Connection connection) throws SQLException {
    return commitToken().isEmpty()
        ? Optional.empty()
        : Optional.of(Sql.often(connection, commitToken().get()).get(0).get(0))
            .filter(token -> !token.isEmpty());
  }

  /** Asks a database's planner about a query. */
  interface Explainer {
    Estimate explain(Connection connection, String query) throws SQLException;
  }

  /**
   * The statement that gives another's plan as lines of text. With {@code run}, it runs that too.
   */
  default String explain(String sql, boolean run) {
    return (run ? "explain analyze " : "explain ") + sql;
  }

  /** Empty if its plans carry no figures. */
  default Optional<Explainer> explainer() {
    return Optional.empty();
  }

  /**
   * Whether the driver holds a whole result unless it reads through a cursor. A cursor needs a
   * transaction, and keeps the query to one core.
   */
  default boolean needsCursor() {
    return false;
  }

  /** Ends what a connection of this dialect is doing, if cancelling its statement may not. */
  default boolean interrupt(Connection connection) {
    return false;
  }

  /** The statement after which all that is committed outlasts the process, if one is needed. */
  default Optional<String> flush() {
    return Optional.empty();
  }

  /** The cause of a failure in one or two lines, without the statement. */
  String message(SQLException e);

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static String quote(String schema, String name) {
    return quote(schema) + "." + quote(name);
  }

  /** A name that every database keeps whole: long ones are cut and end in a hash. */
  static String shortName(String name) {
    int limit = 60;
    if (name.getBytes(UTF_8).length <= limit) {
      return name;
    }
    String start = name;
    while (start.getBytes(UTF_8).length > limit - 9) {
      start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
    }
    return start + "_" + Digest.of(name).substring(0, 8);
  }

  /** A URL in which all after the driver's name is a file, relative to a folder. */
  static String resolveFile(String url, Path folder) {
    String[] parts = url.split(":", 3);
    return parts[2].isEmpty() || parts[2].matches("(?s)(file|memory|md)?:.*")
        ? url
        : parts[0] + ":" + parts[1] + ":" + folder.resolve(parts[2]);
  }

  /** Fills a template. */
  static String apply(String template, String operand) {
    return template.replace("{0}", operand);
  }
}
