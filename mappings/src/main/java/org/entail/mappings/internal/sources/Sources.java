package org.entail.mappings.internal.sources;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.entail.mappings.internal.config.Config;
import org.entail.mappings.internal.config.Freshness;
import org.entail.mappings.internal.config.Setting;
import org.entail.rules.Diagnostic;
import org.entail.rules.EntailException;
import org.entail.rules.internal.Faults;
import org.entail.sql.internal.db.Database;
import org.entail.sql.internal.db.Dialect;
import org.entail.sql.internal.duckdb.DuckDbDialect;
import org.entail.sql.internal.foreign.ForeignDatabase;
import org.entail.sql.internal.h2.Embedded;
import org.entail.sql.internal.h2.H2Dialect;
import org.entail.sql.internal.postgres.PostgresDialect;
import org.entail.sql.internal.trino.TrinoDialect;
import org.jspecify.annotations.Nullable;

/** A project's databases: those that it names, and its own embedded one. */
public final class Sources implements AutoCloseable {
  private final Map<String, Source> sources = new LinkedHashMap<>();
  private final Map<String, CopiedSource> copied = new LinkedHashMap<>();
  private final Embedded embedded;
  private Database store;

  /** Connects to nothing yet. A source whose settings have a fault is left out. */
  public Sources(Config config, Faults faults) {
    embedded = new Embedded(config.folder().resolve(".entail"));
    config
        .sources()
        .forEach(
            (name, entry) ->
                faults.attempt(
                    () ->
                        foreign(name, entry, config.folder())
                            .ifPresentOrElse(
                                database -> copied.put(name, new CopiedSource(database)),
                                () ->
                                    sources.put(
                                        name,
                                        new Source(
                                            database(
                                                name,
                                                entry,
                                                config.folder(),
                                                name.equals(config.store().source())),
                                            entry.isScript())))));
    store =
        Optional.ofNullable(sources.get(config.store().source()))
            .map(Source::database)
            .orElse(embedded.database());
    config
        .store()
        .duckDb()
        .ifPresent(engine -> faults.attempt(() -> store = duckDb(engine, config)));
    if (copied.containsKey(config.store().source())) {
      faults.error(
          requireNonNull(config.sources().get(config.store().source())).location().span(),
          "`"
              + config.store().source()
              + "` cannot hold the store, as Entail only copies rows from it",
          "Take `source` out of `store`, and the embedded database holds it.");
    }
  }

  private static Database duckDb(Setting engine, Config config) {
    Path file = config.folder().resolve(".entail/stored-facts.duckdb");
    Dialect dialect = new DuckDbDialect(true);
    String url = dialect.urlPrefix() + file;
    java.sql.Driver driver =
        DriverJars.accepting(url, config.drivers(), config.folder())
            .or(() -> registered(url))
            .orElseThrow(
                () ->
                    engine.fault(
                        "Entail brings no driver for DuckDB",
                        "List the jar of org.duckdb:duckdb_jdbc under `drivers`."));
    return new Database(
        "embedded DuckDB",
        dialect,
        engine.span(),
        () -> {
          try {
            Files.createDirectories(file.getParent());
          } catch (IOException e) {
            throw new SQLException("`" + file.getParent() + "` cannot be written", e);
          }
          return new Database.Address(url, null, null, null, driver);
        });
  }

  /** Present for a source that has no dialect, but whose URL one of the project's drivers takes. */
  public static Optional<ForeignDatabase> foreign(
      String name, Config.SourceEntry entry, Path folder) {
    Setting location = entry.location();
    return entry.isScript()
        ? Optional.empty()
        : DriverJars.accepting(location.text(), entry.drivers(), folder)
            .filter(driver -> dialectOf(unwrapped(location.text()), false).isEmpty())
            .map(
                driver ->
                    new ForeignDatabase(
                        name,
                        location.span(),
                        new Database.Address(
                            location.text(),
                            account(entry.user(), name + ".user"),
                            account(entry.password(), name + ".password"),
                            null,
                            driver),
                        folder));
  }

  private static Optional<Dialect> dialectOf(String url, boolean holdsStore) {
    return Stream.of(
            H2Dialect.INSTANCE,
            new PostgresDialect(),
            new TrinoDialect(),
            new DuckDbDialect(holdsStore))
        .filter(dialect -> url.startsWith(dialect.urlPrefix()))
        .findAny();
  }

  /** A driver that wraps another puts its own name before that one's. */
  private static String unwrapped(String url) {
    return url.replaceFirst("^jdbc:([\\w-]+:)*?(?=postgresql:|h2:)", "jdbc:");
  }

  /** Connects to nothing yet. */
  public static Database database(String name, Config.SourceEntry entry, Path folder) {
    return database(name, entry, folder, false);
  }

  private static Database database(
      String name, Config.SourceEntry entry, Path folder, boolean holdsStore) {
    Setting location = entry.location();
    if (entry.isScript()) {
      return new Database(
          name, H2Dialect.INSTANCE, location.span(), () -> Script.run(location, folder));
    }
    String url = location.text();
    Optional<java.sql.Driver> extra = DriverJars.accepting(url, entry.drivers(), folder);
    Dialect dialect =
        dialectOf(extra.isEmpty() ? url : unwrapped(url), holdsStore)
            .orElseThrow(
                () ->
                    location.fault(
                        "the URL of `" + name + "` is not one of a supported database",
                        "Write jdbc:postgresql://HOST:PORT/DATABASE or jdbc:h2:PATH. For another database, list its driver's jar under `drivers` in entail.yaml; docs/databases.md names the jars."));
    if (extra.isEmpty() && !dialect.isWellFormed(url)) {
      throw location.fault(
          "the URL of `" + name + "` is malformed",
          "Write jdbc:postgresql://HOST:PORT/DATABASE, and the account under `user` and `password`.");
    }
    Database.Address address =
        new Database.Address(
            extra.isPresent()
                    && (dialect instanceof PostgresDialect || !url.startsWith(dialect.urlPrefix()))
                ? url
                : dialect.resolveUrl(url, folder),
            account(entry.user(), name + ".user"),
            account(entry.password(), name + ".password"),
            null,
            extra
                .or(dialect::driver)
                .or(() -> registered(url))
                .orElseThrow(
                    () ->
                        location.fault(
                            "Entail brings no driver for the URL of `" + name + "`",
                            "List its driver's jar under `drivers`. docs/databases.md names it.")));
    return new Database(name, dialect, location.span(), () -> address);
  }

  /** The application's own driver, which alone can share a file that it has open. */
  private static Optional<java.sql.Driver> registered(String url) {
    try {
      return Optional.of(DriverManager.getDriver(url));
    } catch (SQLException e) {
      return Optional.empty();
    }
  }

  private static @Nullable String account(@Nullable Setting setting, String property) {
    try {
      return setting == null ? null : setting.text();
    } catch (EntailException e) {
      Diagnostic unset = e.diagnostics().get(0);
      throw EntailException.input(
          unset.span(),
          unset.message(),
          unset.remedy()
              + "\nIn a JDBC tool, type the source's own user and its password, or set the property `"
              + property
              + "`.");
    }
  }

  public Map<String, Source> byName() {
    return Collections.unmodifiableMap(sources);
  }

  /** The sources whose mapped rows are copied. They are not among {@link #byName}. */
  public Map<String, CopiedSource> copied() {
    return Collections.unmodifiableMap(copied);
  }

  /** Ends the transactions in which the copies were made. */
  public void settle() {
    copied.values().forEach(CopiedSource::settle);
  }

  /** Whether the copies are as fresh as is asked. To learn that, it may read all their sources. */
  public boolean copiesHold(Freshness freshness) {
    return copied.values().stream().allMatch(source -> source.holds(freshness));
  }

  /** The database that keeps the stored predicates. */
  public Database store() {
    return store;
  }

  public Embedded embedded() {
    return embedded;
  }

  @Override
  public void close() {
    try (embedded) {
      settle();
      sources.values().forEach(source -> source.database().close());
      if (!store.equals(embedded.database())) {
        store.close();
      }
    }
  }
}
