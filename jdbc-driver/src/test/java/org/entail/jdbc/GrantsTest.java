package org.entail.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.UUID;
import org.entail.rules.testing.Checkout;
import org.entail.sql.testing.Postgres;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The grants in docs/privileges.md are enough for each mode. */
class GrantsTest {
  private static final String TABLES =
      "create table staff (id int, boss int); create table course (id int); insert into staff values (1, 2), (2, 3);";

  @TempDir Path project;

  private List<String> count(String source, String store) throws Exception {
    Files.writeString(
        project.resolve("r.dlgp"), "up(X, Y) :- staff(X, Y). up(X, Z) :- up(X, Y), staff(Y, Z).");
    Files.writeString(
        project.resolve("entail.yaml"),
        "sources: {db: {%s}}\nrules: [r.dlgp]\nmappings: [{predicate: staff, table: staff}]\nstore: {%s}"
            .formatted(source, store));
    try (Connection connection = Results.connect(project, "")) {
      Results.of(connection, "CALL refresh()");
      return Results.of(connection, "SELECT count(*) FROM up");
    }
  }

  @Test
  void onPostgres() throws Exception {
    String url = Postgres.newDatabase();
    String database = url.replaceFirst(".*/(\\w+)\\?.*", "$1");
    String[] grants =
        Files.readString(Checkout.root().resolve("docs/privileges.md"))
            .replaceFirst("(?s).*```sql(.*?)```.*", "$1")
            .replace("DATABASE hr", "DATABASE " + database)
            .split("\n\n", -1);
    String source = "url: '" + url.replace("user=postgres", "user=report") + "'";
    Scripts.execute(
        url,
        TABLES
            + "revoke all on schema public from public; revoke temporary on database "
            + database
            + " from public;"
            + grants[0]);
    assertThat(count(source, "")).containsExactly("3");
    assertThatThrownBy(() -> count(source, "source: db"))
        .hasMessageContaining("must be able to create tables");

    Scripts.execute(url, grants[1]);
    assertThat(count(source, "source: db")).containsExactly("3");
    Scripts.execute(url, "insert into staff values (3, 4)");
    assertThat(count(source, "source: db")).containsExactly("6");
    assertThatThrownBy(() -> count(source, "source: db, capture: triggers"))
        .hasMessageContaining("staff");

    Scripts.execute(url, grants[2]);
    assertThat(count(source, "source: db, capture: triggers")).containsExactly("6");
    Scripts.execute(url, "delete from staff where id = 2");
    assertThat(count(source, "source: db, capture: triggers")).containsExactly("2");
  }

  @Test
  void onH2() throws Exception {
    String url = "jdbc:h2:mem:" + UUID.randomUUID();
    Scripts.execute(
        url + ";DB_CLOSE_DELAY=-1",
        TABLES + "create user report password 'secret'; grant select on staff to report");
    assertThat(count("url: '" + url + "', user: report, password: secret", ""))
        .containsExactly("3");
  }
}
