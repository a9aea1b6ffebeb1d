package org.entail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.entail.sql.internal.db.Sql;
import org.entail.sql.testing.Postgres;
import org.entail.sql.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final String SCRIPT =
      """
      CREATE TABLE staff (id INTEGER PRIMARY KEY, name VARCHAR(9) NOT NULL, hired DATE);
      CREATE TABLE sale (id INTEGER PRIMARY KEY, amount INTEGER NOT NULL);
      """;

  @TempDir Path project;

  @Test
  void reportsAllFaultsAtOnce() throws IOException {
    Run.write(
        project,
        "db.sql",
        SCRIPT,
        "bad.sql",
        "CREATE TABLE a (x INT);\n\n-- next\nCREATE TABEL b (x INT);",
        "ragged.csv",
        "a,b\n1,2\n3\n",
        "titled.csv",
        "Staff list,\na,b\nc,d\n",
        "open.csv",
        "a,b\n1,\"2\n3,4\n",
        "r.dlgp",
        "p(X) :- staff(X Y).\nq(X) :- sale(X).",
        "entail.yaml",
        """
        sources:
          db: {script: db.sql}
          bad: {script: bad.sql}
          odd: {url: 'jdbc:oracle:thin:@localhost'}
          env: {url: '${ENTAIL_TEST_UNSET}'}
        rules: [r.dlgp, rr.dlgp, o.ttl]
        mappings:
          - {predicate: a, source: db, table: staf}
          - {predicate: b, source: db, table: staff, columns: [id, nme]}
          - {predicate: c, source: db, sql: SELECT nothing FROM staff}
          - {predicate: sale, source: db, table: sale}
          - {predicate: d, source: dbb, table: sale}
          - {predicate: e, csv: ragged.csv}
          - {predicate: f, csv: open.csv}
          - {predicate: g, csv: titled.csv}
        predicates:
          qq: {strategy: rewrite}
        freshnes: any
        """);
    Run run = Run.of(project, "check");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "entail.yaml:18:1: error: unknown key `freshnes`",
            "Did you mean `freshness`?",
            "r.dlgp:1:17: error: syntax error at `Y`",
            "there is no file `rr.dlgp`",
            "there is no file `o.ttl`",
            "bad.sql:4:1: error: this statement failed",
            "the URL of `odd`",
            "`ENTAIL_TEST_UNSET` is not set",
            "entail.yaml:8:39: error: `db` has no table `staf`",
            "Did you mean `name`?",
            "entail.yaml:10:37: error: `db` cannot run this query",
            "`sale` has 2 column(s) here (id, amount) but 1 at r.dlgp:2:9",
            "unknown source `dbb`",
            "ragged.csv:3:1: error: this row has 1 cell(s)",
            "open.csv:2:1: error: a quoted cell",
            "titled.csv:1:1: error: this row is taken as the header",
            "unknown predicate `qq`");
  }

  @Test
  void warnsOfWhatCouldSurprise() throws IOException {
    Run.write(
        project,
        "db.sql",
        SCRIPT,
        "r.dlgp",
        """
        leads(X) :- staf(X, N, H).
        since(X, H) :- staff(X, N, H).
        label(X) :- staff(X, N, H).
        label(N) :- staff(X, N, H).
        odd(X) :- staff(X, X, H).
        next(X, Y), node(Y) :- node(X).
        next(X, Z) :- next(X, Y), next(Y, Z).
        node(a).
        """,
        "entail.yaml",
        """
        sources: {db: {script: db.sql}}
        rules: [r.dlgp]
        mappings:
          - {predicate: staff, table: staff}
          - {predicate: amounts, sql: SELECT amount FROM sale}
        """);
    Run run = Run.of(project, "check");
    assertThat(run.code()).isZero();
    assertThat(run.err())
        .contains(
            """
            r.dlgp:1:13: warning: no rule, fact or mapping feeds `staf`
              1 | leads(X) :- staf(X, N, H).
                |             ^^^^
              Did you mean `staff`?
            """,
            "this mapping of `amounts` keeps no key",
            "r.dlgp:2:1: warning: `H` copies `staff.hired`, which can be NULL",
            "`label.x` holds mixed kinds: text or number",
            "this join can never match: `staff.id` (number) meets `staff.name` (text)",
            "their rewriting may not end");
    assertThat(run.out())
        .contains(
            "0 error(s), 6 warning(s)",
            "Finite chase: not guaranteed",
            "lead to the next:\n  r.dlgp:6:1: next(X, Y), node(Y) :- node(X).");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "url: jdbc:postgresql://127.0.0.1/x\n    pasword: hunter2",
        "url: jdbc:postgresql://127.0.0.1/x\n    password:hunter2",
        "url: jdbc:postgresql://127.0.0.1/x\n    password: *hunter2",
        "url: jdbc:postgresql://127.0.0.1/x\n    password: [hunter2]",
        "url: jdbc:postgresql://127.0.0.1/x\n   password: \"hunter2",
        "{url: 'jdbc:postgresql://127.0.0.1/x', password: ab,hunter2}",
        "url: postgres://me:hunter2@127.0.0.1/x",
        "url: jdbc:postgresql://me:hunter2@127.0.0.1/x",
        "url: jdbc:postgresql://127.0.0.1/x/y?password=hunter2",
        "url: jdbc:h2:./absent;PASSWORD=hunter2",
        "url: jdbc:postgresql://127.0.0.1:port/x?password=hunter2"
      })
  void noFaultShowsAPassword(String source) throws IOException {
    Run.write(
        project,
        "entail.yaml",
        "sources:\n  db:\n    "
            + source.replace("127.0.0.1/", "127.0.0.1:" + closedPort() + "/")
            + "\n");
    Run run = Run.of(project, "check");
    assertThat(run.code()).isNotZero();
    assertThat(run.out() + run.err()).contains("entail.yaml:").doesNotContain("hunter2");
  }

  private static int closedPort() throws IOException {
    try (java.net.ServerSocket socket =
        new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Test
  void anUnreachableDatabaseFailsWithOne() throws IOException {
    Run.write(
        project,
        "entail.yaml",
        "sources: {db: {url: 'jdbc:postgresql://127.0.0.1:"
            + closedPort()
            + "/x'}}\nmappings: [{predicate: p, table: t}]");
    Run run = Run.of(project, "query", "SELECT * FROM p");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "entail.yaml:1:21: error: cannot connect to `db`", "that the database is running");
  }

  @Test
  void aWrongPasswordFailsWithOne() throws Exception {
    String url = Postgres.newDatabase();
    Scripts.execute(url, "CREATE ROLE guarded LOGIN PASSWORD 'right'");
    try (Connection admin = DriverManager.getConnection(url)) {
      Path rules = Path.of(Sql.text(admin, "SHOW hba_file"));
      Files.writeString(rules, "host all guarded 127.0.0.1/32 md5\n" + Files.readString(rules));
      Sql.rows(admin, "SELECT pg_reload_conf(), pg_sleep(0.5)");
    }
    String yaml =
        "sources:\n  db:\n    url: "
            + url.replace("?user=postgres", "")
            + "\n    user: guarded\n    password: ";
    Run.write(project, "entail.yaml", yaml + "hunter2");
    Run run = Run.of(project, "check");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err())
        .contains("password authentication failed", "Check `user` and `password`.")
        .doesNotContain("hunter2");
    Run.write(project, "entail.yaml", yaml + "right");
    assertThat(Run.of(project, "check").code()).isZero();
  }

  @Test
  void aQueryWarnsOfAMistypedNameThatEmptiesWhatItNegates() throws Exception {
    Run.write(
        project,
        "town.csv",
        "name\nUlm\n",
        "entail.yaml",
        "rules: [r.dlog]\nmappings: [{predicate: town, csv: town.csv}]",
        "r.dlog",
        "shut(?x) :- twon(?x) .\nopen(?x) :- town(?x), NOT shut(?x) .");
    assertThat(Run.of(project, "query", "?(X) :- open(X).").err())
        .contains("feeds `twon`", "Did you mean `town`?");
    assertThat(Run.of(project, "query", "SELECT * FROM town").err()).isEmpty();
  }

  @Test
  void aDatabaseFileIsNotTakenForCsv() throws Exception {
    Run.write(project, "entail.yaml", "rules: []", "shop.db", "x\n1\n");
    assertThat(Run.of(project, "source", "add", project.resolve("shop.db").toString()).err())
        .contains("source add NAME URL");
  }
}
