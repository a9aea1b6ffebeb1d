package org.entail.jdbc;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entail.jdbc.internal.engine.Engine;
import org.entail.jdbc.internal.engine.Lease;
import org.entail.materializer.internal.RefreshOptions;
import org.entail.materializer.internal.RefreshReport;
import org.entail.materializer.internal.maintenance.Algorithm;
import org.entail.materializer.internal.maintenance.Counters;
import org.entail.rules.Atom;
import org.entail.rules.EntailException;
import org.entail.rules.Rule;
import org.entail.rules.dlgp.Dlgp;
import org.entail.rules.internal.analysis.FiniteChase;
import org.entail.rules.testing.RandomDatalog;
import org.entail.rules.testing.RandomPrograms;
import org.entail.rules.testing.Reference;
import org.entail.sql.internal.db.Column;
import org.entail.sql.internal.db.Database;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Under random changes of data and rules, and any order of algorithms, the store has the reference
 * evaluator's facts, and the counters of a rebuild wherever it says that they are right.
 */
class MaintenanceLawsTest {
  private static final int FIRST = Integer.getInteger("entail.firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("entail.seeds", 1);
  private static final int STEPS = 6;

  private int maintained;

  static Stream<Arguments> setups() {
    return !Setup.chosen().isEmpty()
        ? Setup.chosen().stream().map(setup -> Arguments.of(setup, "diff", 5001))
        : Stream.of(
            Arguments.of(Setup.H2, "diff", 0),
            Arguments.of(Setup.H2, "triggers", 1001),
            Arguments.of(Setup.POSTGRES, "diff", 2001),
            Arguments.of(Setup.POSTGRES, "triggers", 3000),
            Arguments.of(Setup.POSTGRES_AND_EMBEDDED_STORE, "triggers", 4001));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void maintainingEqualsRebuilding(Setup setup, String capture, int offset, @TempDir Path folder)
      throws Exception {
    for (int seed = FIRST + offset; seed < FIRST + offset + SEEDS; seed++) {
      follow(
          new RandomPrograms(seed, RandomDatalog.NUMBERS),
          setup,
          capture,
          Files.createDirectory(folder.resolve("p" + seed)),
          seed % 2 == 1);
    }
    assertThat(maintained).isGreaterThan(2 * SEEDS);
  }

  private void follow(
      RandomPrograms random, Setup setup, String capture, Path project, boolean existential)
      throws Exception {
    List<Rule> dlgp = existential ? Dlgp.parse("p(X, E), b(E) :- a(X).").rules() : List.of();
    List<String> dlog = program(random, dlgp);
    List<Atom> rows = new ArrayList<>(rows(random, 26));
    String url = setup.newDatabase();
    String yaml =
        "rules: [r.dlgp, r.dlog]\n"
            + AnswerLawsTest.load(url, "integer", rows)
            + RandomPrograms.PREDICATES.stream()
                .map(p -> p + ": {strategy: materialize}")
                .collect(joining(", ", "freshness: any\npredicates: {", "}\n"));
    setup.writeProject(project, Map.of("db", url), "capture: " + capture, yaml);
    AnswerLawsTest.setBudgets(project);
    Files.writeString(
        project.resolve("rebuilt.yaml"),
        Files.readString(project.resolve("entail.yaml"))
            .replace("capture: " + capture, "schema: rebuilt"));
    Files.write(project.resolve("r.dlgp"), dlgp.stream().map(Rule::toString).toList());
    StringBuilder story = new StringBuilder(project.getFileName() + " " + dlgp + "\n" + rows);
    List<String> active = List.of();
    for (int step = 0; step <= STEPS; step++) {
      if (step % 4 == 0) {
        int left = random.random().nextInt(dlog.size());
        active = dlog.stream().filter(rule -> !rule.equals(dlog.get(left))).toList();
        Files.write(project.resolve("r.dlog"), active);
        story.append("\n").append(String.join("\n", active));
      }
      String change = change(random, rows);
      Scripts.execute(url, change);
      // On Trino a search backwards takes minutes, so TrinoTest has those on a smaller case.
      Algorithm algorithm =
          random.pick(
              setup == Setup.TRINO
                  ? List.of(Algorithm.AUTO, Algorithm.DREDC, Algorithm.DRED)
                  : List.of(Algorithm.values()));
      story.append("\n").append(change).append(" -- ").append(algorithm);
      Reference reference =
          new Reference(
              rows,
              Stream.concat(dlgp.stream(), RandomDatalog.parse(String.join("\n", active)).stream())
                  .toList(),
              9);
      try (Lease lease = Lease.acquire(project)) {
        RefreshReport report =
            lease.engine().refresh(List.of(), new RefreshOptions(algorithm, false, false));
        maintained += (int) report.predicates().stream().filter(p -> p.overdeleted() > 0).count();
        compare(project, reference, story.toString());
        // A store in Trino has no table of nodes.
        if (step % 3 == 0 && setup != Setup.TRINO) {
          compareCounters(lease.engine(), project, story.toString());
        }
      } catch (EntailException e) {
        throw new AssertionError(story.toString(), e);
      }
    }
  }

  private static List<String> program(RandomPrograms random, List<Rule> dlgp) {
    return Stream.generate(() -> new RandomDatalog(random).rules(7, dlgp, true))
        .filter(
            rules ->
                FiniteChase.JOINTLY_ACYCLIC.holdsFor(
                    Stream.concat(
                            dlgp.stream(), RandomDatalog.parse(String.join("\n", rules)).stream())
                        .toList()))
        .findFirst()
        .orElseThrow();
  }

  static List<Atom> rows(RandomPrograms random, int count) {
    return random.facts(count).stream()
        .map(row -> row.map(t -> random.random().nextInt(12) == 0 ? Reference.NULL : t))
        .toList();
  }

  /** Deletes one copy of some rows, and adds others. */
  static String change(RandomPrograms random, List<Atom> rows) {
    StringBuilder sql = new StringBuilder();
    for (int i = random.random().nextInt(6); i > 0 && !rows.isEmpty(); i--) {
      Atom row = random.pick(rows);
      rows.remove(row);
      sql.append(
          IntStream.range(0, row.terms().size())
              .mapToObj(
                  c ->
                      Column.nameAt(c)
                          + " is not distinct from "
                          + AnswerLawsTest.literal(row.terms().get(c)))
              .collect(joining(" and ", "delete from " + row.predicate() + " where ", ";")));
      rows.stream().filter(row::equals).forEach(copy -> sql.append(insert(copy)));
    }
    for (Atom row : rows(random, 1 + random.random().nextInt(4))) {
      sql.append(insert(row));
      rows.add(row);
    }
    return sql.toString();
  }

  private static String insert(Atom row) {
    return row.terms().stream()
        .map(AnswerLawsTest::literal)
        .collect(joining(", ", "insert into " + row.predicate() + " values (", ");"));
  }

  static void compare(Path project, Reference reference, String story) throws SQLException {
    // Under auto, a table that is wrong could be passed over for its rewriting.
    try (Connection connection = Results.connect(project, "strategy=materialize")) {
      for (Map.Entry<String, List<String>> query :
          DatalogLawsTest.expectations(reference, List.of()).entrySet()) {
        assertThat(DatalogLawsTest.rounded(Results.of(connection, query.getKey())))
            .as(story + "\n" + query.getKey())
            .containsExactlyInAnyOrderElementsOf(DatalogLawsTest.rounded(query.getValue()));
      }
    }
  }

  private static void compareCounters(Engine engine, Path project, String story) {
    try (Engine other = Engine.open(project.resolve("rebuilt.yaml"))) {
      other.refresh(List.of(), new RefreshOptions(Algorithm.AUTO, true, false));
    }
    Database store = engine.catalog().sources().store();
    store.run(
        "compare",
        connection -> {
          List<List<String>> nodes =
              Sql.rows(
                  connection,
                  "select m.table_name, r.table_name, m.counters, m.facts from entail.\"_entail_nodes\" m left join rebuilt.\"_entail_nodes\" r on m.node_key = r.node_key");
          assertThat(nodes).isNotEmpty();
          for (List<String> node : nodes) {
            int ignored = 3 - List.of(Counters.values()).indexOf(Counters.valueOf(node.get(2)));
            assertThat(table(connection, "entail.\"" + node.get(0) + '"', ignored))
                .as(story + "\n" + node)
                .hasSize(Integer.parseInt(node.get(3)))
                .containsExactlyInAnyOrderElementsOf(
                    table(connection, "rebuilt.\"" + node.get(1) + '"', ignored));
          }
          return true;
        });
  }

  private static List<List<String>> table(Connection connection, String name, int ignored)
      throws SQLException {
    return Sql.rows(connection, "select * from " + name).stream()
        .map(row -> row.subList(0, row.size() - ignored))
        .toList();
  }
}
