package org.entail.jdbc;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entail.jdbc.internal.engine.Engine;
import org.entail.materializer.internal.RefreshOptions;
import org.entail.materializer.internal.RefreshReport;
import org.entail.materializer.internal.maintenance.Algorithm;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each algorithm does on known inputs, and what a refresh leaves alone. */
class MaintenanceTest {
  /** Example 3 of Hu, Motik and Horrocks. */
  private static final String SCRIPT =
      """
      CREATE TABLE a (x VARCHAR(9)); INSERT INTO a VALUES ('a'), ('b'), ('d');
      CREATE TABLE b (x VARCHAR(9), y VARCHAR(9)); INSERT INTO b VALUES ('a', 'c'), ('b', 'c'), ('c', 'd'), ('d', 'e');
      CREATE TABLE c (x VARCHAR(9), y VARCHAR(9)); INSERT INTO c VALUES ('u', 'v'), ('v', 'w');
      """;

  private static final String RULES = "a(Y) :- a(X), b(X, Y).\nc(X, Z) :- c(X, Y), c(Y, Z).\n";
  private static final String MAPPINGS =
      "mappings: [{predicate: a, table: a}, {predicate: b, table: b}, {predicate: c, table: c}]\n";

  @TempDir Path project;

  private Map<String, RefreshReport.Outcome> refresh(Algorithm algorithm, String... predicates) {
    try (Engine engine = Engine.open(project)) {
      return engine
          .refresh(List.of(predicates), new RefreshOptions(algorithm, false, false))
          .predicates()
          .stream()
          .collect(Collectors.toMap(RefreshReport.Outcome::table, p -> p));
    }
  }

  private List<String> stored(String query) throws SQLException {
    try (Connection entail = Results.connect(project, "freshness=any")) {
      return Results.of(entail, query);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "H2, DREDC, 2",
    "POSTGRES, DREDC, 2",
    "POSTGRES, DRED, 4",
    "H2, DRED, 4",
    "POSTGRES, BFC, 1",
    "H2, BF, 1"
  })
  void example3OverdeletesWhatThePaperSays(Setup setup, Algorithm algorithm, long overdeleted)
      throws Exception {
    String source = setup.project(project, SCRIPT, RULES, MAPPINGS);
    refresh(Algorithm.AUTO);
    Scripts.execute(source, "DELETE FROM a WHERE x = 'a'");
    Map<String, RefreshReport.Outcome> outcomes = refresh(algorithm);
    assertThat(outcomes.get("a"))
        .isEqualTo(
            new RefreshReport.Outcome(
                "a", algorithm.toString(), "", "", false, 4, 0, 1, overdeleted, overdeleted - 1));
    assertThat(outcomes.get("c").method()).isEqualTo("unchanged");
    if (algorithm == Algorithm.DREDC) {
      try (Connection plain = DriverManager.getConnection(source)) {
        String table =
            Sql.text(
                plain,
                "SELECT table_name FROM entail.\"_entail_predicates\" WHERE predicate = 'a'");
        assertThat(Results.of(plain, "SELECT \"c1\", n, r FROM entail.\"" + table + '"'))
            .containsExactlyInAnyOrder("b | 1 | 0", "c | 0 | 1", "d | 1 | 1", "e | 0 | 1");
      }
    }
  }

  @Test
  void anAlgorithmRecountsWhatTheLastLeftInvalid() throws Exception {
    String source = Setup.POSTGRES.project(project, SCRIPT, RULES, MAPPINGS);
    refresh(Algorithm.AUTO);
    List<Boolean> recounted = new ArrayList<>();
    for (Algorithm algorithm :
        List.of(
            Algorithm.BFC,
            Algorithm.BFC,
            Algorithm.DREDC,
            Algorithm.DREDC,
            Algorithm.DRED,
            Algorithm.BF,
            Algorithm.BFC)) {
      Scripts.execute(source, "INSERT INTO b VALUES ('e', 'n" + recounted.size() + "')");
      recounted.add(refresh(algorithm).get("a").recounted());
    }
    assertThat(recounted).containsExactly(false, false, true, false, false, false, true);
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRES"})
  void aChangedRuleRebuildsOnlyWhatDependsOnIt(Setup setup) throws Exception {
    String source = setup.project(project, SCRIPT, RULES, MAPPINGS);
    refresh(Algorithm.AUTO);
    Files.writeString(project.resolve("rules.dlgp"), "c(X, X) :- c(X, Y).\n" + RULES);
    Scripts.execute(source, "INSERT INTO b VALUES ('e', 'f')");
    Map<String, RefreshReport.Outcome> outcomes = refresh(Algorithm.AUTO);
    assertThat(outcomes.get("a")).extracting("method", "added").containsExactly("dredc", 1L);
    assertThat(outcomes.get("c"))
        .extracting("method", "added", "removed")
        .containsExactly("rebuild", 2L, 0L);
  }

  @Test
  void changedFilesAndFactsAreMaintained() throws Exception {
    Files.writeString(
        project.resolve("entail.yaml"), "rules: [r.dlgp]\nmappings: [{predicate: b, csv: b.csv}]");
    Files.writeString(project.resolve("r.dlgp"), "a(p). a(z). a(Y) :- a(X), b(X, Y).");
    Files.writeString(project.resolve("b.csv"), "x,y\np,q\nq,r\n");
    refresh(Algorithm.AUTO);
    Files.writeString(project.resolve("r.dlgp"), "a(p). a(y). a(Y) :- a(X), b(X, Y).");
    Files.writeString(project.resolve("b.csv"), "x,y\np,q\nq,s\n");
    assertThat(refresh(Algorithm.AUTO).get("a"))
        .extracting("method", "added", "removed")
        .containsExactly("dredc", 2L, 2L);
    assertThat(stored("SELECT * FROM a")).containsExactlyInAnyOrder("p", "q", "s", "y");
  }

  @Test
  void aNamedPredicateIsRefreshedWithThoseThatShareItsRows() throws Exception {
    String source =
        Setup.POSTGRES.project(
            project,
            SCRIPT,
            RULES + "up(X, Y) :- b(X, Y). up(X, Z) :- up(X, Y), b(Y, Z).",
            MAPPINGS);
    refresh(Algorithm.AUTO);
    Scripts.execute(source, "INSERT INTO b VALUES ('e', 'f'); INSERT INTO c VALUES ('w', 'x')");
    assertThat(refresh(Algorithm.AUTO, "a")).containsOnlyKeys("a", "up");
    assertThat(stored("SELECT count(*) FROM c")).containsExactly("3");
    assertThat(refresh(Algorithm.AUTO).values())
        .extracting("table", "method")
        .containsExactlyInAnyOrder(
            tuple("a", "unchanged"), tuple("up", "unchanged"), tuple("c", "dredc"));
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRES"})
  void autoGivesUpADeletionThatSpreads(Setup setup) throws Exception {
    String leaves =
        IntStream.range(0, 7000)
            .mapToObj(i -> "('e', 'n" + i + "')")
            .collect(joining(", ", "INSERT INTO b VALUES ", ";"));
    String source = setup.project(project, SCRIPT + leaves, RULES, MAPPINGS);
    refresh(Algorithm.AUTO);
    Scripts.execute(source, "DELETE FROM b WHERE x = 'd'; INSERT INTO c VALUES ('w', 'x')");
    Map<String, RefreshReport.Outcome> outcomes = refresh(Algorithm.AUTO);
    assertThat(outcomes.get("a"))
        .extracting("method", "reason", "removed")
        .containsExactly("rebuild", "the change spread too far", 7001L);
    assertThat(outcomes.get("c").method()).isEqualTo("dredc");
    assertThat(stored("SELECT * FROM a")).containsExactlyInAnyOrder("a", "b", "c", "d");
  }
}
