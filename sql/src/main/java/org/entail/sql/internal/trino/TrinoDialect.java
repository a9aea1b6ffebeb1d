package org.entail.sql.internal.trino;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entail.rules.Kind;
import org.entail.sql.internal.db.Adapters;
import org.entail.sql.internal.db.Cancellation;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.db.Estimate;
import org.entail.sql.internal.db.Keys;
import org.entail.sql.internal.db.Loader;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.db.StandardTypes;
import org.entail.sql.internal.db.TableName;
import org.entail.sql.internal.query.QueryDialect;
import org.entail.sql.internal.types.Numeric;
import org.entail.sql.internal.types.ValueType;
import org.jooq.SQLDialect;

/**
 * Trino 483 and later. Its type {@code number} has 200 digits, and stands for an unbounded decimal.
 */
public final class TrinoDialect extends TrinoValues implements Dialect {
  private static final Pattern ESTIMATE = Pattern.compile("Estimates: \\{rows: (\\d+|\\?)");

  // Of StandardErrorCode. The driver gives no SQL state.
  private static final Set<Integer> MISSING = Set.of(45, 46);

  private static final int TOO_LONG = 35;

  private static final int TOO_MANY_STAGES = 40;
  private static final int PAST_COMPILER_LIMIT = 132;

  @Override
  public String urlPrefix() {
    return "jdbc:trino:";
  }

  @Override
  public Map<String, String> properties() {
    return Map.of("source", "Entail", "timeout", "20s");
  }

  // With it, Trino 483 finds rows in a cross join with an empty table, where only other columns are
  // grouped.
  @Override
  public Optional<String> initSql() {
    return Optional.of("set session push_partial_aggregation_through_join = false");
  }

  @Override
  public Connection adapt(Connection connection) {
    return Adapters.of(
        connection,
        type ->
            Optional.ofNullable(
                switch (type.replaceFirst("\\(\\d+\\)", "")) {
                  case "time" ->
                      (rows, i) ->
                          Optional.ofNullable(rows.getString(i)).map(LocalTime::parse).orElse(null);
                  case "timestamp" -> (rows, i) -> rows.getObject(i, LocalDateTime.class);
                  case "timestamp with time zone" ->
                      (rows, i) ->
                          Optional.ofNullable(rows.getObject(i, ZonedDateTime.class))
                              .map(ZonedDateTime::toOffsetDateTime)
                              .orElse(null);
                  case "number" ->
                      (rows, i) ->
                          rows.getObject(i) instanceof BigDecimal number
                              ? number.setScale(Math.max(0, number.scale()))
                              : rows.getObject(i);
                  case "varbinary" -> ResultSet::getBytes;
                  default -> null;
                }));
  }

  @Override
  public boolean hasCatalogs() {
    return true;
  }

  @Override
  public Optional<String> obstacle(Connection connection) throws SQLException {
    if (connection.getCatalog() == null) {
      return Optional.of("its URL names no catalog, as jdbc:trino://HOST:PORT/CATALOG/SCHEMA does");
    }
    if (Sql.rows(
            connection,
            "select 1 from system.metadata.catalogs where catalog_name = "
                + literal(fold(connection.getCatalog())))
        .isEmpty()) {
      return Optional.of("it has no catalog `" + connection.getCatalog() + "`");
    } else if (connection.getSchema() != null
        && !Sql.hasSchema(connection, this, fold(connection.getSchema()))) {
      return Optional.of("its catalog has no schema `" + connection.getSchema() + "`");
    }
    Matcher version =
        Pattern.compile("^\\d+").matcher(connection.getMetaData().getDatabaseProductVersion());
    return version.find() && Integer.parseInt(version.group()) < 483
        ? Optional.of("its version is " + version.group() + ", and not 483 or later")
        : Optional.empty();
  }

  @Override
  public SQLDialect jooq() {
    return SQLDialect.TRINO;
  }

  @Override
  public String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  public Column column(ResultSetMetaData columns, int index) throws SQLException {
    String name = columns.getColumnLabel(index);
    String type = columns.getColumnTypeName(index);
    if (type.equals("number")) {
      return new Column(name, ValueType.of(Numeric.ANY_DECIMAL), true);
    } else if (type.matches("(?s)(json|array|map|row).*")) {
      return new Column(
          name, ValueType.TEXT, "json_format(cast({0} as json))", Column.Lookup.NONE, true);
    }
    Column plain = StandardTypes.column(columns, index, columns.getColumnType(index), "varchar");
    boolean tooFine = !plain.type().has(Kind.TEXT) && type.matches("time\\w*\\(([7-9]|1\\d)\\).*");
    return new Column(
        name,
        plain.type(),
        tooFine ? "cast({0} as " + typeName(plain.type()) + ")" : plain.reading(),
        plain.lookup() == Column.Lookup.NUMBER ? plain.lookup() : Column.Lookup.NONE,
        true);
  }

  @Override
  public QueryDialect queries() {
    return new TrinoQueries();
  }

  // Its recursion stops at a fixed depth.
  @Override
  public boolean hasRecursiveUnion() {
    return false;
  }

  @Override
  public Keys keys(Connection connection, TableName table) {
    return Keys.NONE;
  }

  /** One statement describes them all, and reads none. */
  @Override
  public Map<String, String> shapes(Connection connection, Collection<TableName> tables)
      throws SQLException {
    List<TableName> ordered = List.copyOf(tables);
    String rows =
        IntStream.range(0, ordered.size())
            .mapToObj(i -> "(select 0 as \" \", * from " + ordered.get(i).quoted() + ") as t" + i)
            .collect(joining(", ", "select * from ", ""));
    Map<String, String> shapes = new HashMap<>();
    ordered.forEach(table -> shapes.put(table.quoted(), ""));
    try (Statement statement = Sql.statement(connection);
        ResultSet none = statement.executeQuery(rows + " where false")) {
      none.next(); // Else the cluster lists it as cancelled.
      ResultSetMetaData columns = none.getMetaData();
      for (int i = 1, table = -1; i <= columns.getColumnCount(); i++) {
        table += columns.getColumnLabel(i).equals(" ") ? 1 : 0;
        shapes.merge(
            ordered.get(table).quoted(),
            Dialect.quote(columns.getColumnLabel(i)) + columns.getColumnTypeName(i),
            String::concat);
      }
    } catch (SQLException e) {
      if (!isMissingTable(e)) {
        throw e;
      }
    }
    return shapes;
  }

  // The hash of a row is linear in its values, so two rows could swap one unnoticed.
  @Override
  public String checksum(Connection connection, String query, List<ValueType> types)
      throws SQLException {
    String texts =
        IntStream.range(0, types.size())
            .mapToObj(
                i ->
                    Dialect.apply(
                        types.get(i).jdbcType() == JDBCType.VARBINARY
                            ? "to_hex({0})"
                            : "cast({0} as varchar)",
                        Column.nameAt(i)))
            .collect(joining(", "));
    return Sql.rows(
            connection,
            "select count(*), checksum(md5(to_utf8(json_format(cast(array["
                + texts
                + "] as json))))) from ("
                + query
                + ") as r")
        .toString();
  }

  /** An Iceberg table's current snapshot. No other kind of table has the table {@code $refs}. */
  @Override
  public Optional<String> pin(Connection connection, TableName table) throws SQLException {
    String refs = new TableName(table.catalog(), table.schema(), table.table() + "$refs").quoted();
    // A failure would end the caller's transaction, so it is asked outside.

    boolean inTransaction = !connection.getAutoCommit();
    connection.setAutoCommit(true);
    try {
      return Sql.rows(connection, "select snapshot_id from " + refs + " where name = 'main'")
          .stream()
          .map(row -> table.quoted() + " for version as of bigint '" + row.get(0) + "'")
          .findAny();
    } catch (SQLException e) {
      Cancellation.check();
      return Optional.empty();
    } finally {
      connection.setAutoCommit(!inTransaction);
    }
  }

  @Override
  public Loader loader(Connection connection, String table, List<ValueType> types) {
    return new LiteralInserts(this, connection, table, types);
  }

  @Override
  public Optional<String> obstacleToStoring(Connection connection) throws SQLException {
    return Sql.rows(
                connection,
                "select 1 from system.metadata.catalogs where connector_name = 'iceberg' and catalog_name = current_catalog")
            .isEmpty()
        ? Optional.of("its catalog is not one of the Iceberg connector")
        : Optional.empty();
  }

  @Override
  public boolean isCluster() {
    return true;
  }

  @Override
  public boolean hasTransactions() {
    return false;
  }

  @Override
  public boolean hasTransactionalDdl() {
    return false;
  }

  // The one level that every connector takes.
  @Override
  public int snapshotIsolation() {
    return Connection.TRANSACTION_READ_UNCOMMITTED;
  }

  @Override
  public boolean holdsRows() {
    return false;
  }

  @Override
  public boolean isMissingTable(SQLException e) {
    return MISSING.contains(e.getErrorCode());
  }

  @Override
  public boolean isTooComplex(SQLException e) {
    return Set.of(TOO_LONG, TOO_MANY_STAGES, PAST_COMPILER_LIMIT).contains(e.getErrorCode())
        || "54001".equals(e.getSQLState())
        || String.valueOf(e.getMessage()).contains("correlated subquery is not supported");
  }

  @Override
  public boolean isConnectionLost(SQLException e) {
    return e.getErrorCode() == 0
        && String.valueOf(e.getMessage()).matches("(?s)Error (executing query|fetching results).*");
  }

  @Override
  public Optional<Explainer> explainer() {
    return Optional.of(
        (connection, query) -> {
          double[] rows =
              ESTIMATE
                  .matcher(Sql.text(connection, "explain " + query))
                  .results()
                  .mapToDouble(
                      found ->
                          found.group(1).equals("?") ? 100_000 : Double.parseDouble(found.group(1)))
                  .toArray();
          return new Estimate(
              rows.length == 0 ? 0 : rows[0], 100 + Arrays.stream(rows).sum() / 10_000);
        });
  }

  @Override
  public String message(SQLException e) {
    String message =
        String.valueOf(e.getMessage())
            .replaceFirst("^Query failed \\(#\\w+\\): (line \\d+:\\d+: )?", "");
    return e.getErrorCode() == TOO_MANY_STAGES
        ? message.replaceFirst("(?s)\\. .*", "") + ", which is query.max-stage-count"
        : message.lines().findFirst().orElse("");
  }
}
