package org.entail.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.util.List;
import java.util.Locale;
import org.entail.jdbc.internal.engine.Engine;
import org.entail.materializer.internal.RefreshOptions;
import org.entail.materializer.internal.maintenance.Algorithm;
import org.entail.rules.testing.Checkout;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A store of each released format opens in each database, and is maintained from where it stood.
 */
class StoredFormatsTest {
  @ParameterizedTest
  @MethodSource(Setup.EACH)
  void format1(Setup setup, @TempDir Path project) throws Exception {
    Path fixture = Checkout.root().resolve("jdbc-driver/src/test/stores/format-1");
    assumeTrue(
        List.of(Setup.H2, Setup.POSTGRES, Setup.DUCKDB, Setup.TRINO).contains(setup),
        "it holds no store of its own");
    for (String file : List.of("entail.yaml", "rules.dlog", "links.csv")) {
      Files.copy(fixture.resolve(file), project.resolve(file));
    }
    if (setup == Setup.H2) {
      Scripts.execute(
          "jdbc:h2:" + project.resolve(".entail/entail"),
          Files.readString(fixture.resolve("store.sql")));
    } else {
      String url = setup.newDatabase();
      // All of a cluster's tests share its catalog.
      Scripts.execute(url, "drop schema if exists format1 cascade");
      Scripts.execute(
          url, Files.readString(fixture.resolve(setup.name().toLowerCase(Locale.ROOT) + ".sql")));
      Files.writeString(
          project.resolve("entail.yaml"),
          "sources: {db: {url: '" + url + "'}}\nstore: {source: db, schema: format1}\n",
          StandardOpenOption.APPEND);
    }
    try (Engine engine = Engine.open(project)) {
      assertThat(engine.status().predicates())
          .extracting("table", "facts", "state")
          .containsExactly(tuple("fan_out", 3L, "current"), tuple("reaches", 6L, "current"));
    }
    Files.writeString(project.resolve("links.csv"), "d,e\n", StandardOpenOption.APPEND);
    try (Engine engine = Engine.open(project)) {
      assertThat(
              engine
                  .refresh(List.of(), new RefreshOptions(Algorithm.DREDC, false, false))
                  .predicates())
          .extracting("table", "method", "recounted", "added")
          .contains(tuple("reaches", "dredc", false, 4L));
    }
    try (Connection connection = Results.connect(project, "freshness=any")) {
      assertThat(Results.of(connection, "SELECT * FROM fan_out"))
          .containsExactlyInAnyOrder("a | 4", "b | 3", "c | 2", "d | 1");
    }
  }
}
