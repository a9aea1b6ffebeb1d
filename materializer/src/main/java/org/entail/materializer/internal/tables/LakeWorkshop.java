package org.entail.materializer.internal.tables;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.internal.relation.Join;
import org.entail.sql.internal.relation.Relation;
import org.entail.sql.internal.relation.Table;
import org.entail.sql.internal.relation.Tables;
import org.entail.sql.internal.relation.Union;

/**
 * Writes only tables of its own. A published one is changed by way of a new patch, as {@link
 * LakeSchema} reads it.
 */
public final class LakeWorkshop extends Workshop {
  /** The names of the tables, with the version that each was made for. */
  public static final Pattern NAME = Pattern.compile("_entail_v(\\d{1,18})_\\p{XDigit}{8}_\\d+");

  /** A table is written anew once it has fewer than this many facts for each row of its patch. */
  private static final int FACTS_A_PATCHED = 4;

  /** A scan takes up to three of the 150 stages that a statement may have by default. */
  private static final int MAX_SCANS = 24;

  /** Past this many for one statement, a rebuild is the cheaper way. */
  private static final int MAX_SPOOLS = 10;

  private final LakeSchema schema;
  private final Set<String> plain = new HashSet<>();

  /** For each edited table, what it was. */
  private final Map<String, Table> originals = new HashMap<>();

  /** Those in the queries that wait for the next statement. */
  private long scans;

  /** How many of those queries were computed first. */
  private int spools;

  public LakeWorkshop(Schema schema, Connection connection, long version, Profile profile) {
    super(schema, connection, "v" + version + "_", profile);
    this.schema = (LakeSchema) schema;
  }

  @Override
  public void hold() {}

  @Override
  public Mark mark() {
    return this::abandon;
  }

  @Override
  public Table create(Relation like) throws SQLException {
    Table table = open(like, newName(), 0, Set.of());
    return define(table);
  }

  @Override
  public Table createPlain(Relation like) throws SQLException {
    String name = newName();
    Table table =
        know(
            Table.like(like, database(), schema.read(Table.like(like, database(), ""), name)),
            name);
    plain.add(name);
    return define(table);
  }

  private Table define(Table table) throws SQLException {
    Table target = whole(target(table));
    Tables.create(
        connection(),
        new Table(
            database(),
            target.from(),
            target.columns().stream()
                .map(c -> new Column(c.name(), LakeSchema.kept(c.type()), true))
                .toList()));
    return table;
  }

  /** With all the columns that it has. */
  private Table whole(Table table) {
    return plain.stream().map(schema::qualified).anyMatch(table.from()::equals)
        ? table
        : Layout.wide(table);
  }

  @Override
  public Table target(Table table) {
    List<String> parts = LakeSchema.parts(name(table));
    return new Table(database(), schema.qualified(parts.get(parts.size() - 1)), table.columns());
  }

  @Override
  public Table edit(Table table) throws SQLException {
    if (originals.containsKey(table.from())) {
      return table;
    }
    List<String> parts = LakeSchema.parts(name(table));
    Table patch = create(table);
    if (parts.size() > 1) {
      append(patch, "select * from " + schema.table(table, parts.get(1)).from());
    }
    Table edited = open(table, parts.get(0) + "+" + name(patch), size(table), Set.of());
    originals.put(edited.from(), table);
    return edited;
  }

  @Override
  public Table finish(Table table) throws SQLException {
    Table original = originals.get(table.from());
    if (original == null) {
      return table;
    }
    long patched =
        Long.parseLong(Sql.text(connection(), "select count(*) from " + target(table).from()));
    if (patched == 0 || patched * FACTS_A_PATCHED <= size(table)) {
      return patched == 0 ? original : table;
    }
    Table whole = create(table);
    append(whole, "select * from " + table.from());
    return whole;
  }

  @Override
  long execute(String sql) throws SQLException {
    scans = 0;
    spools = 0;
    return super.execute(sql);
  }

  @Override
  String insertion(Table table, String query) {
    if (originals.containsKey(table.from())) {
      return merge(table, query);
    }
    Table target = whole(target(table));
    return "insert into " + target.from() + "\n" + kept(target, query);
  }

  /** A query's rows in the form that a table keeps them in, under its columns' names. */
  private String kept(Table target, String query) {
    return target.columns().isEmpty()
        ? query
        : "select %s from (%s) as given (%s)"
            .formatted(
                target.columns().stream()
                    .map(c -> schema.write(c.name(), c.type()) + " as " + c.name())
                    .collect(joining(", ")),
                query,
                String.join(", ", target.columnNames()));
  }

  /** Puts the rows of a query into a table, in place of any for the same facts. */
  private String merge(Table table, String query) {
    Table target = Layout.wide(target(table));
    return "merge into %s as t using (%s) as d on %s when matched then update set n = d.n, r = d.r, s = d.s when not matched then insert values (%s)"
        .formatted(
            target.from(),
            kept(target, query),
            Layout.sameKeptFact(table),
            target.columnNames().stream().map(name -> "d." + name).collect(joining(", ")));
  }

  @Override
  String emptying(Table table) {
    return "delete from " + target(table).from();
  }

  @Override
  public long update(Table table, Table source, String condition, Map<String, String> values)
      throws SQLException {
    String row =
        Layout.columns(table, "t")
            + Stream.of("n", "r", "s")
                .map(name -> ", " + values.getOrDefault(name, "t." + name))
                .collect(joining());
    return size(source) == 0
        ? 0
        : execute(
            merge(
                table,
                Layout.sameFact(table).stream()
                    .map(
                        same ->
                            "select %s from %s as t join %s as d on %s where %s"
                                .formatted(row, table.from(), source.from(), same, condition))
                    .collect(joining(" union all "))));
  }

  @Override
  public void delete(Table table, Table source) throws SQLException {
    if (size(source) > 0) {
      resize(
          table,
          size(table)
              - execute(
                  merge(
                      table,
                      "select %s, 0, 0, %d from %s"
                          .formatted(Layout.columns(table), LakeSchema.GONE, source.from()))));
    }
  }

  /** What would make the next statement too large is computed first, some branches at a time. */
  @Override
  public String select(Union union) throws SQLException {
    long own = union.leaves().count();
    if (scans + own <= MAX_SCANS || own == 1) {
      scans += own;
      return super.select(union);
    }
    if (++spools > MAX_SPOOLS) {
      scans = 0;
      spools = 0;
      throw new SQLException("the statement has too many parts", "54001");
    }
    long waiting = scans;
    Table rows = createPlain(union);
    List<Join> some = new ArrayList<>();
    for (Join branch : union.branches()) {
      if (!some.isEmpty()
          && union.with(some).leaves().count() + branch.allParts().count() > MAX_SCANS) {
        appendAside(rows, union.with(List.copyOf(some)));
        some.clear();
      }
      some.add(branch);
    }
    appendAside(rows, union.with(some));
    scans = waiting + 1;
    return "select " + (union.distinct() ? "distinct" : "") + " * from " + rows.from();
  }

  /** It is no statement to the tables that are lent for the next one. */
  private void appendAside(Table table, Union rows) throws SQLException {
    Sql.execute(connection(), insertion(table, super.select(rows)));
  }
}
