package org.entail.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entail.rules.testing.Checkout;
import org.entail.sql.testing.Postgres;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** SQL over predicates gives what PostgreSQL gives over tables that hold the same facts. */
class SqlMeaningTest {
  private static final String SCRIPT =
      """
      CREATE TABLE dept (id INTEGER PRIMARY KEY, name VARCHAR(20), budget DECIMAL(10, 2));
      CREATE TABLE emp (id INTEGER PRIMARY KEY, name VARCHAR(20) NOT NULL, dept INTEGER,
        boss INTEGER, pay DECIMAL(8, 2), hired DATE, seen TIMESTAMP, active BOOLEAN,
        score DOUBLE PRECISION);
      INSERT INTO dept VALUES (1, 'sales', 1000.50), (2, 'Research', NULL), (3, NULL, 7);
      INSERT INTO emp VALUES
        (1, 'ann', 1, NULL, 10.25, '2020-01-31', '2024-03-03 10:15:30.5', TRUE, 0.5),
        (2, 'Bob', 1, 1, 20, '2021-06-01', '2024-03-04 00:00:00', FALSE, 1.5),
        (3, 'Çem', 2, 1, NULL, NULL, NULL, NULL, NULL),
        (4, '😀', NULL, 2, 5.10, '2020-12-31', NULL, TRUE, 2),
        (5, 'ｚ', 2, 4, 20, '2019-01-01', NULL, TRUE, -1),
        (6, ' a%b ', 1, 4, 1, '2019-01-01', NULL, FALSE, 0);
      """;

  /** The databases of {@code emp} and {@code dept}. */
  enum Place {
    H2(Setup.H2, Setup.H2),
    POSTGRES(Setup.POSTGRES, Setup.POSTGRES),
    BOTH(Setup.POSTGRES, Setup.H2),
    TRINO(Setup.TRINO, Setup.TRINO),
    DUCKDB(Setup.DUCKDB, Setup.DUCKDB);

    private final Setup emp;
    private final Setup dept;

    Place(Setup emp, Setup dept) {
      this.emp = emp;
      this.dept = dept;
    }

    void write(Path project) throws Exception {
      Map<String, String> urls = new LinkedHashMap<>();
      for (Setup setup : EnumSet.of(emp, dept)) {
        urls.put(setup.name(), setup.newDatabase());
        Scripts.execute(urls.get(setup.name()), SCRIPT);
      }
      emp.writeProject(
          project,
          urls,
          "mappings: [{predicate: emp, source: %s, table: emp}, {predicate: dept, source: %s, table: dept}]"
              .formatted(emp, dept));
    }
  }

  static Stream<Place> places() {
    List<Setup> chosen = Setup.chosen(Setup.H2, Setup.POSTGRES);
    return Stream.of(Place.values())
        .filter(place -> chosen.contains(place.emp) && chosen.contains(place.dept));
  }

  @ParameterizedTest
  @MethodSource("places")
  void queriesMeanWhatTheyDoInPostgres(Place place, @TempDir Path project) throws Exception {
    List<String> queries =
        Files.readAllLines(Checkout.root().resolve("jdbc-driver/src/test/resources/meaning.sql"))
            .stream()
            .filter(
                query ->
                    !query.matches(".*-- not .*" + (place == Place.BOTH ? "H2" : place) + ".*"))
            .toList();
    assertThat(queries).hasSizeGreaterThan(100);
    assertThat(differences(place, project, queries)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("places")
  void randomQueriesMeanWhatTheyDoInPostgres(Place place, @TempDir Path project) throws Exception {
    List<String> queries =
        IntStream.range(0, 10 * Integer.getInteger("entail.seeds", 12))
            .mapToObj(i -> new RandomSql(1_000_003L * (3 * i + place.name().hashCode())).query())
            .toList();
    assertThat(differences(place, project, queries)).isEmpty();
  }

  @Test
  void whatH2WouldAnswerWronglyIsRefused(@TempDir Path project) throws Exception {
    Place.H2.write(project);
    try (Connection entail = Results.connect(project, "")) {
      Map.of(
              "to_date('2023-02-30', 'YYYY-MM-DD')", "2023-02-30",
              "to_date('2023-02-01', 'Mon YYYY')", "2023-02-01",
              "active = 2", "Cannot apply '='",
              "hired + INTERVAL '1 month' / 2", "what needs PostgreSQL",
              "(seen - hired)::text", "what needs PostgreSQL",
              "now() + (seen - hired)", "what needs PostgreSQL")
          .forEach(
              (value, error) ->
                  assertThatThrownBy(() -> Results.of(entail, "SELECT " + value + " FROM emp"))
                      .hasMessageContaining(error));
    }
  }

  @Test
  void aParameterHasItsNeighboursTypeBeforeItHasAValue(@TempDir Path project) throws Exception {
    Place.H2.write(project);
    try (Connection entail = Results.connect(project, "");
        PreparedStatement query =
            entail.prepareStatement(
                "SELECT coalesce(boss, ?), greatest(?, hired) FROM emp WHERE id = 1")) {
      assertThat(query.getParameterMetaData().getParameterTypeName(1)).isEqualTo("INTEGER");
      assertThat(query.getMetaData().getColumnTypeName(1)).isEqualTo("INTEGER");
      assertThat(query.getMetaData().getColumnTypeName(2)).isEqualTo("DATE");
      query.setBigDecimal(1, new BigDecimal("1.5"));
      query.setString(2, "2021-01-01");
      assertThat(Results.of(query.executeQuery())).containsExactly("1.5 | 2021-01-01");
    }
  }

  private static List<String> differences(Place place, Path project, List<String> queries)
      throws Exception {
    place.write(project);
    String plain = Postgres.newDatabase(" lc_collate 'C' lc_ctype 'C'");
    Scripts.execute(plain, SCRIPT);
    List<String> differences = new ArrayList<>();
    try (Connection entail = Results.connect(project, "");
        Connection postgres = DriverManager.getConnection(plain)) {
      for (String query : queries) {
        List<String> expected = rows(postgres, query);
        try {
          List<String> actual = rows(entail, query);

          if (!actual.equals(expected)) {
            differences.add(query + "\n gave " + actual + "\n not  " + expected + "\n");
          }
        } catch (SQLException e) {
          differences.add(query + "\n" + e.getMessage() + "\n");
        }
      }
    }
    return differences;
  }

  private static List<String> rows(Connection connection, String query) throws SQLException {
    List<String> rows = Results.of(connection, query);
    return query.matches(".*ORDER BY[^)]*") ? rows : rows.stream().sorted().toList();
  }
}
