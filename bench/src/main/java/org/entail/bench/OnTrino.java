package org.entail.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entail.sql.internal.db.Sql;

/** Queries on Trino beside hand-written SQL, and refreshes there beside those in PostgreSQL. */
final class OnTrino {
  private static final String RULES =
      """
      purchase(Id, Customer, Amount) :- web(Id, Customer, Amount).
      purchase(Id, Customer, Amount) :- shop(Id, Customer, Amount).
      buyer(Customer) :- purchase(Id, Customer, Amount).
      """;

  private static final String PURCHASES = "(select * from web union select * from shop)";

  /** A name, the query over predicates, and that over tables. */
  private static final List<List<String>> QUERIES =
      List.of(
          List.of(
              "total",
              "SELECT count(*), sum(amount) FROM purchase",
              "select count(*), sum(amount) from " + PURCHASES),
          List.of(
              "by region, across catalogs",
              "SELECT c.region, sum(p.amount) FROM purchase p JOIN customer c ON c.id = p.customer GROUP BY 1",
              "select c.region, sum(p.amount) from "
                  + PURCHASES
                  + " p join memory.default.customer c on c.id = p.customer group by 1"),
          List.of(
              "buyers",
              "SELECT count(*) FROM buyer",
              "select count(*) from (select customer from web union select customer from shop)"),
          List.of(
              "one customer",
              "SELECT * FROM purchase WHERE customer = 77",
              "select * from " + PURCHASES + " where customer = 77"));

  /** A query over tables that means the same as Entail's on any data, with NULL and repeats too. */
  private static String equivalent(String trusting) {
    return trusting
        .replaceAll(
            "from (web|shop)",
            "$0 where id is not null and customer is not null and amount is not null")
        .replace("memory.default.customer", "(select distinct * from memory.default.customer)");
  }

  private final Server server;
  private final Path folder;
  private final String url;
  private final Connection trino;

  private OnTrino(Server server, Path folder, String url, Connection trino) {
    this.server = server;
    this.folder = folder;
    this.url = url;
    this.trino = trino;
  }

  static void run() throws Exception {
    try (Server server = new Server()) {
      Path folder = Files.createDirectory(server.folder().resolve("cluster"));
      Process cluster =
          new ProcessBuilder("bench/trino/start", folder.toString())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        while (!Files.exists(folder.resolve("port"))) {
          Bench.require(
              !cluster.waitFor(200, TimeUnit.MILLISECONDS),
              "the cluster starts, which needs Java 25");
        }
        String url =
            "jdbc:trino://127.0.0.1:"
                + Files.readString(folder.resolve("port"))
                + "/lake/data?user=bench";
        try (Connection trino = DriverManager.getConnection(url)) {
          Sql.execute(trino, "create schema data");
          OnTrino bench = new OnTrino(server, folder, url, trino);
          bench.queries();
          bench.refreshes();
        }
      } finally {
        cluster.destroyForcibly().waitFor();
      }
    }
  }

  private void project(String rules, String rest) throws IOException {
    Files.writeString(server.folder().resolve("rules.dlgp"), rules);
    Files.writeString(
        server.folder().resolve("entail.yaml"),
        "drivers: ['%s']\nsources: {db: {url: '%s'}}\nrules: [rules.dlgp]\n%s\n"
            .formatted(Server.jar("trino-jdbc"), url, rest));
  }

  private static String numbers(int thousands) {
    return "(select cast(1000 * a + b as integer) as i from unnest(sequence(0, "
        + (thousands - 1)
        + ")) as x (a), unnest(sequence(0, 999)) as y (b))";
  }

  private void queries() throws IOException, SQLException {
    for (String table : List.of("web", "shop")) {
      Sql.execute(
          trino,
          "create table %s as select 2 * i + %d as id, i * 7 %% 199999 as customer, cast(i %% 9973 * 0.01 as decimal(8, 2)) as amount from %s"
              .formatted(table, table.length() % 2, numbers(2500)));
    }
    Sql.execute(
        trino,
        "create table memory.default.customer as select i as id, 'region ' || cast(i % 20 as varchar) as region from "
            + numbers(200));
    project(
        RULES,
        "mappings: [{predicate: web, table: web}, {predicate: shop, table: shop}, {predicate: customer, table: memory.default.customer}]");
    Bench.header("query", "Entail", "equivalent", "ratio", "trusting", "ratio");
    try (Connection entail = server.entail("")) {
      for (List<String> query : QUERIES) {
        Bench.require(
            Queries.rows(entail, query.get(1)).equals(Queries.rows(trino, query.get(2))),
            "both give the same rows for " + query.get(0));
        List<Queries.Work> rivals =
            List.of(
                turn -> Queries.drain(entail, query.get(1)),
                turn -> Queries.drain(trino, equivalent(query.get(2))),
                turn -> Queries.drain(trino, query.get(2)));
        // A short query needs more rounds, to warm up and to even out.
        int rounds = Queries.race(2, 1, rivals).get(0) < 1500 ? 21 : 7;
        List<Double> times = Queries.race(rounds, 1, rivals);
        Bench.row(
            query.get(0),
            Queries.millis(times.get(0)),
            Queries.millis(times.get(1)),
            "%.2f".formatted(times.get(0) / times.get(1)),
            Queries.millis(times.get(2)),
            "%.2f".formatted(times.get(0) / times.get(2)));
      }
    }
  }

  private void refreshes() throws Exception {
    System.out.println();
    Bench.header("facts", "refresh", "statements", "kept", "Trino", "PostgreSQL");
    try (Connection postgres = server.connect()) {
      // The first warms the cluster up.
      List<Integer> sizes = List.of(4, 4, 72);
      for (int run = 0; run < sizes.size(); run++) {
        SameGeneration.generate(server, postgres, sizes.get(run));
        Sql.execute(postgres, "drop schema if exists entail cascade");
        List<List<String>> rows = Sql.rows(postgres, "select * from parent");
        // Ten new children of one node.
        String change =
            "insert into parent values "
                + IntStream.range(1, 11)
                    .mapToObj(i -> "(" + -i + ", " + rows.get(0).get(1) + ")")
                    .collect(joining(", "));
        List<Launcher> beside = new ArrayList<>();
        for (String before : List.of("checkpoint", change, "checkpoint")) {
          Sql.execute(postgres, before);
          beside.add(refresh());
        }
        Sql.execute(
            trino,
            "create or replace table parent as select * from (values "
                + rows.stream()
                    .map(row -> "(" + String.join(", ", row) + ")")
                    .collect(joining(", "))
                + ") as t (child, parent)");
        project(
            Workload.sameGeneration(1).rules(),
            "mappings: [{predicate: parent, table: parent}]\nstore: {source: db, schema: store"
                + run
                + "}");
        measure("build", beside.get(0), beside.get(0), run > 0);
        Sql.execute(trino, change);
        measure("10 rows more", beside.get(0), beside.get(1), run > 0);
        measure("no change", beside.get(0), beside.get(2), run > 0);
      }
    }
  }

  private Launcher refresh() throws IOException, InterruptedException {
    return Launcher.run(server, "-Xmx256m", "refresh", "--format", "json");
  }

  private void measure(String work, Launcher built, Launcher beside, boolean shown)
      throws Exception {
    String since = Sql.text(trino, "select cast(current_timestamp as varchar)");
    long bytes = bytes();
    Launcher own = refresh();
    Bench.require(
        own.field("added") == beside.field("added") && own.field("removed") == 0,
        "both stores gain the same facts");
    if (shown) {
      Bench.row(
          "%,d".formatted(built.field("added")),
          work,
          Sql.text(
              trino,
              "select count(*) from system.runtime.queries where source = 'Entail' and created > timestamp '"
                  + since
                  + "'"),
          "%,d kB".formatted((bytes() - bytes) / 1000),
          Queries.millis((double) own.field("millis")),
          Queries.millis((double) beside.field("millis")));
    }
  }

  /** Those that stay. */
  private long bytes() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("files"))) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
