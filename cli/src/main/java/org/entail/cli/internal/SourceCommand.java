package org.entail.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.entail.mappings.internal.config.Config;
import org.entail.mappings.internal.registration.Registry;
import org.entail.rules.EntailException;
import org.entail.rules.internal.Faults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "source",
    description = "Add, list, test or remove databases and CSV files.",
    subcommands = {
      SourceCommand.Add.class,
      SourceCommand.ListAll.class,
      SourceCommand.Test.class,
      SourceCommand.Remove.class
    })
final class SourceCommand {
  private SourceCommand() {}

  private static Registry registry(Subcommand command) {
    return new Registry(command.project(), command.err()::println);
  }

  @Command(
      name = "add",
      description = "Test a database or read a CSV file, and write its mappings.",
      customSynopsis = {
        "entail source add [-p PATH] NAME URL [--user USER] [--tables A,B]",
        "       entail source add [-p PATH] FILE.csv [--set KEY=VALUE]..."
      },
      footer = {
        "%nA password is read from the variable NAME_PASSWORD, or from the URL. It is never saved.",
        "%nExamples:",
        "  HR_PASSWORD=... entail source add hr jdbc:postgresql://db/hr --user report",
        "  entail source add orders.csv --set dates=dmy"
      })
  static final class Add extends Subcommand {
    @Parameters(
        index = "0",
        paramLabel = "NAME|FILE",
        description = "A name for the database, or the file.")
    private String name = "";

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "URL",
        description = "The database's JDBC URL.")
    private @Nullable String url;

    @Option(names = "--user", paramLabel = "USER", description = "The account. Reading is enough.")
    private @Nullable String user;

    @Option(
        names = "--tables",
        paramLabel = "A,B",
        split = ",",
        description = "The tables and views to map (default: all).")
    private List<String> tables = new ArrayList<>();

    @Option(
        names = "--set",
        paramLabel = "KEY=VALUE",
        description = "A key of a CSV file's mapping, such as dates=dmy, decimal=comma or skip=2.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() {
      if (url == null
          ? user != null
              || !tables.isEmpty()
              || name.matches("(?is)jdbc:.*|\\w+://.*|.*\\.(db|duckdb|sqlite3?)")
          : !settings.isEmpty()) {
        throw EntailException.input(
            null,
            "these arguments fit neither a database nor a file",
            "Write `source add NAME URL [--user USER] [--tables A,B]` or `source add FILE [--set KEY=VALUE]`.");
      }
      Registry registry = registry(this);
      List<Registry.Added> added =
          url == null
              ? List.of(registry.addFile(Path.of(name), settings))
              : registry.addDatabase(name, url, user, tables);
      for (Registry.Added mapping : added) {
        // DLGP takes other names only in angle brackets.
        String predicate =
            mapping.predicate().matches("[a-z]\\w*")
                ? mapping.predicate()
                : "<" + mapping.predicate() + ">";
        out()
            .println(
                predicate
                    + "("
                    + String.join(", ", mapping.columns())
                    + ")"
                    + (mapping.key().isEmpty()
                        ? ""
                        : "  key: " + String.join(", ", mapping.key())));
      }
      out().flush();
      err()
          .println(
              "Added "
                  + added.size()
                  + " mapping(s) to "
                  + registry.config().file().getFileName()
                  + ".");
      return Main.DONE;
    }
  }

  @Command(name = "list", description = "List the databases and files. It connects to nothing.")
  static final class ListAll extends Subcommand {
    @Override
    public Integer call() {
      Config config = registry(this).config();
      RowWriter writer =
          Format.TABLE.writer(out(), List.of("source", "location", "mappings"), false);
      config
          .sources()
          .forEach(
              (name, entry) ->
                  writer.write(
                      Arrays.asList(
                          name,
                          Registry.location(entry),
                          config.mappings().stream()
                              .filter(m -> m.source().equals(name))
                              .count())));
      config.mappings().stream()
          .filter(mapping -> mapping.origin() == Config.Origin.CSV || mapping.origin().isImported())
          .collect(
              Collectors.groupingBy(
                  mapping -> mapping.text().written(), TreeMap::new, Collectors.counting()))
          .forEach((file, count) -> writer.write(Arrays.asList("(file)", file, count)));
      writer.finish();
      return Main.DONE;
    }
  }

  @Command(name = "test", description = "Connect to databases. `check` also tests their mappings.")
  static final class Test extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The sources (default: all).")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() {
      Registry registry = registry(this);
      Faults faults = new Faults();
      List<String> tested = names.isEmpty() ? registry.config().sourceNames() : names;
      tested.forEach(
          name ->
              faults.attempt(
                  () -> out().println(name + ": connected, " + registry.test(name) + " table(s)")));
      if (tested.isEmpty()) {
        out().println("The project has no database.");
      }
      out().flush();
      faults.throwIfAny();
      return Main.DONE;
    }
  }

  @Command(
      name = "remove",
      description = "Take a database or a file, and its mappings, out of the project file.")
  static final class Remove extends Subcommand {
    @Parameters(paramLabel = "NAME|FILE", description = "The source or the file.")
    private String name = "";

    @Option(names = "--force", description = "Also remove entries that hold SQL or comments.")
    private boolean force;

    @Override
    public Integer call() {
      List<String> predicates = registry(this).remove(name, force);
      out()
          .println(
              "Removed "
                  + name
                  + (predicates.isEmpty()
                      ? "."
                      : ", which fed "
                          + String.join(", ", predicates)
                          + ". `entail check` names the rules that still read those."));
      return Main.DONE;
    }
  }
}
