package org.entail.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.entail.jdbc.internal.engine.Engine;
import org.entail.materializer.internal.RefreshOptions;
import org.entail.materializer.internal.RefreshReport;
import org.entail.materializer.internal.maintenance.Algorithm;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What only a cluster has: catalogs, versions in place of transactions, and limits on a statement.
 */
class TrinoTest {
  private static final String RULES =
      "reach(X, Y) :- link(X, Y). reach(X, Z) :- reach(X, Y), link(Y, Z).";
  private static final String MAPPING = "mappings: [{predicate: link, table: link}]\n";
  private static final String COUNT = "SELECT count(*) FROM reach";

  @TempDir Path project;
  private String url;

  /** Refreshes a project, and waits to be killed once it is at some activity. */
  static final class Doomed {
    public static void main(String[] arguments) {
      Engine.open(
              Path.of(arguments[0]),
              state -> {
                if (state.activity().equals(arguments[1])) {
                  System.out.println("there");
                  System.out.flush();
                  LockSupport.parkNanos(
                      TimeUnit.MILLISECONDS.toNanos(Long.parseLong(arguments[2])));
                }
              })
          .refresh(List.of(), RefreshOptions.AUTO);
    }
  }

  /** Fifty paths of two links each. */
  private void paths() throws Exception {
    url =
        Setup.TRINO.project(
            project,
            "create table link as select x, x + 1 as y from unnest(sequence(0, 149)) as t (x) where x % 3 < 2",
            RULES,
            MAPPING);
  }

  private RefreshReport refresh() {
    try (Engine engine = Engine.open(project)) {
      return engine.refresh(List.of(), RefreshOptions.AUTO);
    }
  }

  private List<String> query(String options, String sql) throws SQLException {
    try (Connection connection = Results.connect(project, options)) {
      return Results.of(connection, sql);
    }
  }

  /** {@code STORE} stands for the store's schema. */
  private List<String> direct(String sql) throws Exception {
    String store =
        Files.readString(project.resolve("entail.yaml"))
            .replaceFirst("(?s).*schema: (\\w+).*", "$1");
    try (Connection connection = DriverManager.getConnection(url)) {
      return Results.of(connection, sql.replace("STORE", store));
    }
  }

  @Test
  void aJoinAcrossCatalogsIsOneStatement() throws Exception {
    String other = "memory.default.t" + UUID.randomUUID().toString().substring(0, 8);
    url =
        Setup.TRINO.project(
            project,
            "create table link as select 1 as x, 'a' as y; create table "
                + other
                + " as select * from (values ('a', 7), ('A', 8), ('a ', 9)) as t (y, z)",
            "far(X, Z) :- link(X, Y), next(Y, Z).",
            "mappings: [{predicate: link, table: link}, {predicate: next, table: " + other + "}]");
    assertThat(query("", "SELECT * FROM far")).containsExactly("1 | 7");
    assertThatThrownBy(() -> query("", "SELECT * FROM db.system.runtime.nodes"))
        .hasMessageContaining("has no table");
    assertThat(String.join("\n", query("", "EXPLAIN SELECT * FROM far")))
        .contains("\"memory\".\"default\"")
        .doesNotContain("copy 1");
    assertThat(query("strategy=materialize", "SELECT * FROM far")).containsExactly("1 | 7");
    // A table that is not Iceberg's has no snapshots, and a swap of values keeps the sum of linear
    // hashes.
    Scripts.execute(
        url,
        "drop table "
            + other
            + "; create table "
            + other
            + " as select * from (values ('a', 8), ('A', 7), ('a ', 9)) as t (y, z)");
    assertThat(query("strategy=materialize", "SELECT * FROM far")).containsExactly("1 | 8");
  }

  @Test
  void repeatedRowsThatAreRemovedBeforeAJoinCountOnce() throws Exception {
    url =
        Setup.TRINO.project(
            project,
            "create table link as select * from (values (1, 2), (1, 2), (2, 3), (2, 3), (2, null), (2, null), (null, 2)) as t (x, y)",
            "walk(X, Y, Z) :- link(X, Y), link(Y, Z).",
            MAPPING);
    String query = "SELECT a.x, b.y FROM link a JOIN link b ON a.y = b.x";
    assertThat(query("", query))
        .containsExactlyInAnyOrder("1 | 3", "1 | NULL", "NULL | 3", "NULL | NULL");
    assertThat(String.join("\n", query("", "EXPLAIN " + query)).split("select distinct", -1))
        .hasSize(3);
    assertThat(query("strategy=rewrite", "SELECT count(*) FROM walk WHERE x = 1 AND z = 3"))
        .containsExactly("1");
  }

  @Test
  void aColumnOfOnlyNullStillMatchesNull() throws Exception {
    url =
        Setup.TRINO.project(
            project,
            """
        create table link as select * from (values (2, 3, 1), (0, null, 3), (2, 3, 3), (3, 3, 3), (2, 1, 3)) as t (x, y, z);
        create table lone as select 0 as x, cast(null as integer) as y""",
            "",
            MAPPING + "predicates: {link: {strategy: materialize}}");
    refresh();
    Scripts.execute(url, "delete from link where y is null; insert into link values (0, 0, 1)");
    RefreshReport report = refresh();

    assertThat(List.of(report.mode(), report.added(), report.removed()))
        .containsExactly("incremental", 1L, 1L);
    assertThat(direct("select * from STORE.link where x = 0")).containsExactly("0 | 0 | 1");

    Scripts.execute(url, "insert into link values (0, null, 7)");
    for (String same : List.of("a.y IS NOT DISTINCT FROM b.y", "NOT (a.y IS DISTINCT FROM b.y)")) {
      assertThat(query("", "SELECT b.z FROM db.lone a JOIN db.link b ON a.x = b.x AND " + same))
          .containsExactly("7");
    }
  }

  @Test
  void aSmallChangeIsAPatchThatOtherToolsSeeToo() throws Exception {
    paths();
    assertThat(refresh().added()).isEqualTo(150);
    Scripts.execute(url, "insert into link values (2, 3); delete from link where x = 30");
    RefreshReport report = refresh();
    assertThat(List.of(report.mode(), report.added(), report.removed()))
        .containsExactly("incremental", 9L, 2L);
    assertThat(direct("select c6 from STORE._entail_version_2 where c1 = 'predicate'"))
        .singleElement()
        .asString()
        .matches("_entail_v1_.*\\+_entail_v2_.*");
    assertThat(direct("select count(*) from STORE.reach")).containsExactly("157");
    Scripts.execute(url, "insert into link values (30, 31); delete from link where x = 2");
    assertThat(query("", COUNT)).containsExactly("150");
    assertThat(Engine.uninstall(project)).contains("the stored predicate reach");
    assertThat(
            direct("select table_name from information_schema.tables where table_schema = 'STORE'"))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"BF", "BFC"})
  void aSearchBackwardsKeepsWhatHasAnotherProof(Algorithm algorithm) throws Exception {
    url =
        Setup.TRINO.project(
            project,
            "create table link as select * from (values (1, 2), (2, 3), (1, 3)) as t (x, y)",
            RULES,
            MAPPING);
    refresh();
    Scripts.execute(url, "delete from link where x = 2");
    try (Engine engine = Engine.open(project)) {
      assertThat(
              engine.refresh(List.of(), new RefreshOptions(algorithm, false, false)).predicates())
          .extracting("method")
          .containsExactly(algorithm.toString());
    }
    assertThat(query("freshness=any", "SELECT * FROM reach"))
        .containsExactlyInAnyOrder("1 | 2", "1 | 3");
  }

  @Test
  void aRepeatedQueryShowsNothingOfAPlanForEarlierColumns() throws Exception {
    url = Setup.TRINO.project(project, "create table link as select 1 as x, 2 as y", "", MAPPING);
    try (Connection connection = Results.connect(project, "")) {
      // The earlier plan first runs and gives too few columns, then fails.
      for (List<String> step :
          List.of(
              List.of("add column z integer", "1 | 2"),
              List.of("drop column y", "1 | 2 | NULL"),
              List.of("drop column z", "1 | NULL"))) {
        for (int run = 0; run < 3; run++) {
          assertThat(Results.of(connection, "SELECT * FROM db.link")).containsExactly(step.get(1));
        }
        Scripts.execute(url, "alter table link " + step.get(0));
      }
    }
  }

  @Test
  void aKilledRefreshLeavesReadersOnTheEarlierVersion() throws Exception {
    paths();
    refresh();
    Scripts.execute(url, "insert into link values (2, 3); delete from link where x = 30");
    // Once while statements run, and once with all facts changed.
    for (List<String> moment : List.of(List.of("reach", "0"), List.of("publishing", "600000"))) {
      Process job =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin/java").toString(),
                  "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Doomed.class.getName(),
                  project.toString(),
                  moment.get(0),
                  moment.get(1))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader out = job.inputReader(UTF_8)) {
        assertThat(List.of(out.readLine(), moment.get(1).equals("0") ? out.readLine() : "there"))
            .containsOnly("there");
      } finally {
        job.destroyForcibly().waitFor();
      }
      assertThat(query("freshness=any", COUNT)).containsExactly("150");
      assertThat(direct("select count(*) from STORE.reach")).containsExactly("150");
    }
    String leftovers =
        "select count(distinct substr(table_name, 1, 19)) from information_schema.tables where table_schema = 'STORE' and starts_with(table_name, '_entail_v2_')";
    assertThat(direct(leftovers)).containsExactly("2");
    assertThat(refresh().mode()).isEqualTo("incremental");
    assertThat(query("freshness=any", COUNT)).containsExactly("157");
    assertThat(direct(leftovers)).containsExactly("1");
  }

  @Test
  void aRefreshThatIsOvertakenStartsAgain() throws Exception {
    paths();
    AtomicBoolean first = new AtomicBoolean(true);
    try (Engine slow =
        Engine.open(
            project,
            state -> {
              if (state.activity().equals("publishing") && first.getAndSet(false)) {
                assertThatCode(() -> Scripts.execute(url, "insert into link values (2, 3)"))
                    .doesNotThrowAnyException();
                refresh();
              }
            })) {
      assertThat(slow.refresh(List.of(), RefreshOptions.AUTO).added()).isZero();
    }
    assertThat(query("freshness=any", COUNT)).containsExactly("159");
  }

  @Test
  void aPredicateWithMoreRulesThanAStatementHasStagesIsStored() throws Exception {
    url =
        Setup.TRINO.project(
            project,
            "create table link as select x, x + 1 as y from unnest(sequence(0, 99)) as t (x)",
            IntStream.range(0, 40)
                .mapToObj(
                    i ->
                        "p(X, %d) :- link(X, Y), link(Y, Z), link(Z, X), link(Z, %d)."
                            .formatted(i, 500 + i))
                .collect(joining("\n", "", "\np(X, Z) :- link(X, Y), link(Y, Z).")),
            MAPPING);
    assertThatThrownBy(() -> query("strategy=rewrite", "SELECT count(*) FROM p"))
        .hasMessageContaining("Store a predicate");
    assertThat(query("", "SELECT count(*) FROM p")).containsExactly("99");
    Scripts.execute(url, "insert into link values (500, 500)");
    assertThat(query("strategy=materialize", "SELECT count(*) FROM p")).containsExactly("101");
  }

  @Test
  void aStoreNeedsIceberg() throws Exception {
    paths();
    Path file = project.resolve("entail.yaml");
    String table = url.replaceFirst(".*/lake/(\\w+).*", "lake.$1.link");
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("/lake/\\w+", "/memory/default")
            .replace("table: link", "table: " + table));
    assertThatThrownBy(this::refresh).hasMessageContaining("Iceberg");
  }

  @Test
  void aNegatedCrossJoinWithAnEmptyTableHasNoMatch() throws Exception {
    url = Setup.TRINO.newDatabase();
    Scripts.execute(
        url,
        "create table nothing (x integer); create table link as select a as x, b as y from unnest(sequence(0, 3)) as s (a), unnest(sequence(0, 3)) as t (b); create table node as select distinct x from link");
    Files.writeString(
        project.resolve("r.dlog"),
        "p(?x) :- node(?x), NOT EXISTS ?n, ?y IN (nothing(?n), node(?y), link(?x, ?y)) .");
    Setup.TRINO.writeProject(
        project,
        Map.of("db", url),
        "rules: [r.dlog]\nmappings: [{predicate: link, table: link}, {predicate: node, table: node}, {predicate: nothing, table: nothing}]");
    for (String strategy : Results.STRATEGIES) {
      assertThat(query("strategy=" + strategy, "SELECT count(*) FROM p")).containsExactly("4");
    }
  }

  @Test
  void aMisspeltCatalogOrSchemaIsNamed() throws Exception {
    paths();
    Path file = project.resolve("entail.yaml");
    String right = Files.readString(file);
    for (String place : List.of("/laek/nowhere", "/lake/nowhere")) {
      Files.writeString(file, right.replaceFirst("/lake/\\w+", place));
      assertThatThrownBy(this::refresh)
          .hasMessageContaining(
              place.startsWith("/laek") ? "no catalog `laek`" : "no schema `nowhere`");
    }
  }
}
