package org.entail.sql.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One Trino cluster and one MariaDB on loopback for the whole test run, each started on first use.
 */
public final class Servers {
  private static String trino;
  private static String mariaDb;

  private Servers() {}

  /** The jar of a driver on the class path. The test is skipped if it is not there. */
  public static String jar(String name) {
    Optional<String> jar =
        Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1))
            .filter(path -> path.matches(".*/" + name + "[^/]*jar"))
            .findFirst();
    assumeTrue(jar.isPresent(), "needs the Maven profile that has " + name);
    return jar.get();
  }

  private static String newName() {
    return "test" + UUID.randomUUID().toString().substring(0, 8);
  }

  /**
   * The URL of a new, empty schema in the catalog {@code lake}. {@code entail.trino} may give the
   * port of a running cluster.
   */
  public static synchronized String newTrinoSchema() throws Exception {
    jar("trino-jdbc");
    trino = trino == null ? System.getProperty("entail.trino") : trino;
    if (trino == null) {
      Path folder = Files.createTempDirectory("entail-trino");
      Process cluster =
          start(
              folder,
              Path.of(System.getProperty("entail.root"), "bench/trino/start").toString(),
              folder.toString());
      while (!Files.exists(folder.resolve("port"))) {
        assertThat(cluster.waitFor(200, TimeUnit.MILLISECONDS))
            .as(() -> "the cluster ended; see " + folder)
            .isFalse();
      }
      trino = Files.readString(folder.resolve("port"));
    }
    String name = newName();
    // The property is Trino's default, which its test server turns off.
    String url =
        "jdbc:trino://127.0.0.1:%s/lake/%s?user=test&sessionProperties=ignore_stats_calculator_failures:true"
            .formatted(trino, name);
    Scripts.execute(url, "create schema " + name);
    return url;
  }

  /** The URL of a new, empty database, whose collation ignores case and padding. */
  public static synchronized String newMariaDb() throws Exception {
    jar("mariadb-java-client");
    if (mariaDb == null) {
      assumeTrue(
          new ProcessBuilder("sh", "-c", "command -v mariadbd").start().waitFor() == 0,
          "mariadbd is not on the PATH");
      mariaDb = startMariaDb(Files.createTempDirectory("entail-mariadb"));
    }
    String name = newName();
    Scripts.execute(String.format(mariaDb, "mysql"), "create database " + name);
    return String.format(mariaDb, name);
  }

  private static String startMariaDb(Path folder) throws Exception {
    String data = "--datadir=" + folder.resolve("data");
    String user = "--user=" + System.getProperty("user.name");
    assertThat(
            quiet(
                    folder,
                    "mariadb-install-db",
                    "--no-defaults",
                    data,
                    user,
                    "--auth-root-authentication-method=normal")
                .waitFor())
        .isZero();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process server =
        start(
            folder,
            "mariadbd",
            "--no-defaults",
            data,
            user,
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + folder.resolve("socket"),
            "--character-set-server=utf8mb4");
    String url =
        "jdbc:mariadb://127.0.0.1:"
            + port
            + "/%s?user=root&sslMode=disable&sessionVariables=sql_mode=ANSI_QUOTES";
    for (int attempt = 0; ; attempt++) {
      try {
        DriverManager.getConnection(String.format(url, "mysql")).close();
        return url;
      } catch (SQLException e) {
        assertThat(server.isAlive() && attempt < 200).as(e.getMessage()).isTrue();
        Thread.sleep(100);
      }
    }
  }

  /** It ends with this JVM, and its folder goes. */
  private static Process start(Path folder, String... command) throws IOException {
    Process server = quiet(folder, command);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (server.isAlive()) {
                    server.destroyForcibly().onExit().join();
                    org.h2.store.fs.FileUtils.deleteRecursive(folder.toString(), true);
                  }
                }));
    return server;
  }

  private static Process quiet(Path folder, String... command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }
}
