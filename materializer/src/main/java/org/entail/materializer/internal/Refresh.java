package org.entail.materializer.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entail.mappings.internal.config.Config;
import org.entail.materializer.internal.build.Build;
import org.entail.materializer.internal.capture.Feed;
import org.entail.materializer.internal.maintenance.Algorithm;
import org.entail.materializer.internal.maintenance.Allowance;
import org.entail.materializer.internal.maintenance.Counters;
import org.entail.materializer.internal.maintenance.Maintenance;
import org.entail.materializer.internal.maintenance.Node;
import org.entail.materializer.internal.memory.Evaluator;
import org.entail.materializer.internal.program.FlatProgram;
import org.entail.materializer.internal.program.Growth;
import org.entail.materializer.internal.program.Progress;
import org.entail.materializer.internal.program.Stratum;
import org.entail.materializer.internal.tables.Profile;
import org.entail.materializer.internal.tables.Workshop;
import org.entail.rules.Predicate;
import org.entail.rules.internal.Digest;
import org.entail.sql.internal.relation.Relation;
import org.entail.sql.internal.relation.Stored;
import org.entail.sql.internal.relation.Union;

/**
 * Brings the tables of one flat program up to date, bottom up. It commits nothing that readers see:
 * its caller publishes the result in the transaction that it leaves open.
 */
final class Refresh {

  /** What a refresh needs to know of its project. {@code names} is empty for a hidden predicate. */
  record Setting(
      Function<Relation, Optional<Feed>> feeds,
      Function<Stored, Optional<String>> names,
      Config.Limits limits,
      Progress progress) {}

  private final FlatProgram program;
  private final Workshop workshop;
  private final Setting setting;
  private final RefreshOptions options;
  private final Map<String, Ledger.Row> earlier;
  private final Copies copies;
  private final Map<Stored, Set<Integer>> lookUps;
  private final Set<Stored> read;
  private final Map<Stored, Node> nodes = new HashMap<>();
  private final Map<Stored, Method> methods = new HashMap<>();

  /** {@code earlier} are the ledger's rows whose tables exist. */
  Refresh(
      FlatProgram program,
      Workshop workshop,
      Setting setting,
      RefreshOptions options,
      Map<String, Ledger.Row> earlier) {
    this.program = program;
    this.workshop = workshop;
    this.setting = setting;
    this.options = options;
    this.earlier = options.full() ? Map.of() : earlier;
    this.copies = new Copies(workshop, options.algorithm() == Algorithm.AUTO);
    this.lookUps = program.lookUps();
    this.read =
        program.strata().stream()
            .flatMap(stratum -> stratum.below().stream())
            .collect(Collectors.toSet());
  }

  /**
   * Returns the ledger's rows for the new state. {@code watched} are feeds to take positions of.
   */
  Map<String, Ledger.Row> run(Collection<Feed> watched) throws SQLException {
    report("reading the sources", 0, 0, 0);
    program
        .copies()
        .forEach(
            (copy, scan) ->
                copies.add(
                    copy,
                    scan,
                    feed(scan),
                    open(copy).orElse(null),
                    row(copy).map(Ledger.Row::basis).orElse("")));
    copies.fetch(watched);
    nodes.putAll(copies.choose());
    for (Stratum stratum : program.strata()) {
      if (obstacle(stratum).isEmpty()) {
        stratum.predicates().forEach(head -> nodes.put(head, open(head).orElseThrow()));
      }
    }
    for (Stored predicate : List.copyOf(nodes.keySet())) {
      index(predicate);
    }
    copies.apply();
    for (int i = 0; i < program.strata().size(); i++) {
      Stratum stratum = program.strata().get(i);
      Method method =
          update(
              !workshop.mayUseJvm()
                  ? stratum.inSql()
                  : counts() || stratum.needsModules() ? stratum : stratum.withoutModules(),
              i + 1);
      stratum.predicates().forEach(head -> methods.put(head, method));
    }
    workshop.profile().begin(Profile.Phase.PUBLISH);
    report("publishing", program.strata().size(), 0, 0);
    for (Node node : nodes.values()) {
      node.purge();
    }
    return rows();
  }

  private Optional<Feed> feed(Union scan) {
    return setting.feeds().apply(scan.leaves().findFirst().orElseThrow());
  }

  private Optional<Ledger.Row> row(Stored predicate) {
    return Optional.ofNullable(earlier.get(program.key(predicate)));
  }

  private Optional<Node> open(Stored predicate) {
    return row(predicate)
        .map(
            row ->
                new Node(
                    workshop,
                    workshop.open(predicate, row.table(), row.facts(), row.indexed()),
                    row.version(),
                    row.counters(),
                    false));
  }

  Node node(Relation predicate) {
    return requireNonNull(nodes.get(predicate));
  }

  Optional<Node> node(Predicate predicate) {
    return nodes.keySet().stream()
        .filter(stored -> stored.predicate().equals(predicate))
        .findAny()
        .map(this::node);
  }

  Method method(Stored predicate) {
    return requireNonNull(methods.get(predicate));
  }

  Map<Feed, String> positions() {
    return copies.positions();
  }

  /** Users look facts up by any column, and so does a rule that is evaluated backwards. */
  private void index(Stored predicate) throws SQLException {
    workshop.profile().begin(Profile.Phase.INDEX, predicate);
    boolean all = setting.names().apply(predicate).isPresent() || !counts();
    for (int column = 0; column < predicate.types().size(); column++) {
      if (all || requireNonNull(lookUps.get(predicate)).contains(column)) {
        workshop.index(node(predicate).table(), column);
      }
    }
  }

  /** Why a stratum cannot be maintained, if it cannot. */
  private Optional<String> obstacle(Stratum stratum) {
    if (stratum.predicates().stream().anyMatch(head -> row(head).isEmpty())) {
      return Optional.of(
          options.full()
              ? "that was asked for"
              : "it had no table for these rules, mappings, column types and columns with NULL");
    } else if (stratum.below().stream()
        .anyMatch(lower -> !nodes.containsKey(lower) || node(lower).isFresh())) {
      return Optional.of("what it reads was built afresh");
    }
    String basis =
        basis(stratum, lower -> row(lower).map(row -> row.table() + row.version()).orElse(""));
    return stratum.predicates().stream()
            .allMatch(head -> row(head).orElseThrow().basis().equals(basis))
        ? Optional.empty()
        : Optional.of("what it reads was refreshed without it");
  }

  private static String basis(Stratum stratum, Function<Stored, String> version) {
    return Digest.of(stratum.below().stream().map(version).sorted().toList());
  }

  private Method update(Stratum stratum, int number) throws SQLException {
    String names =
        stratum.predicates().stream()
            .flatMap(head -> setting.names().apply(head).stream())
            .limit(3)
            .collect(joining(", "));
    Evaluator.Rounds rounds = (round, facts) -> report(names, number, round, facts);
    rounds.ended(0, 0);
    Optional<String> obstacle = obstacle(stratum);
    if (obstacle.isEmpty()
        && stratum.below().stream().noneMatch(lower -> node(lower).isChanged())) {
      return Method.UNCHANGED;
    }
    Method method =
        obstacle.isPresent() ? Method.rebuild(obstacle.get()) : maintain(stratum, rounds);
    if (method.name().equals(Method.REBUILD)) {
      Build.Result built =
          new Build(stratum, workshop, lower -> node(lower).after(), rounds).run(setting.limits());
      Map<Stored, String> modules = built.modular() ? Method.modules(stratum) : Map.of();
      built
          .tables()
          .forEach(
              (head, table) ->
                  nodes.put(
                      head,
                      new Node(
                          workshop,
                          table,
                          0,
                          modules.containsKey(head) ? Counters.NONE : Counters.BOTH,
                          true)));
      method = new Method(method.name(), method.reason(), false, Map.of(), modules);
      for (Stored head : stratum.predicates()) {
        report("indexing " + names, number, 0, node(head).size());
        index(head);
      }
    }
    return method;
  }

  private Method maintain(Stratum stratum, Evaluator.Rounds rounds) throws SQLException {
    return StratumUpdate.run(
        new Maintenance.Setting(
            stratum,
            this::node,
            workshop,
            Allowance.unlimited(),
            new Growth(setting.limits().growth()),
            rounds,
            Build.budget(setting.limits()),
            !Collections.disjoint(read, stratum.predicates())),
        options.algorithm());
  }

  /** Whether the algorithm is the counting DRed, on which the modules build. */
  private boolean counts() {
    return options.algorithm() == Algorithm.AUTO || options.algorithm() == Algorithm.DREDC;
  }

  private void report(String activity, int stratum, long round, long facts) {
    setting
        .progress()
        .report(new Progress.State(activity, stratum, program.strata().size(), round, facts));
  }

  private Map<String, Ledger.Row> rows() {
    Map<String, Ledger.Row> rows = new HashMap<>();
    program
        .copies()
        .forEach(
            (copy, scan) ->
                rows.put(
                    program.key(copy),
                    row(
                        copy,
                        List.of(),
                        feed(scan).map(Feed::key).orElse(""),
                        copies.basis(copy))));
    for (Stratum stratum : program.strata()) {
      List<String> below =
          Stream.concat(stratum.predicates().stream(), stratum.below().stream())
              .map(program::key)
              .sorted()
              .toList();
      String basis =
          basis(stratum, lower -> workshop.name(node(lower).table()) + node(lower).version());
      stratum
          .predicates()
          .forEach(head -> rows.put(program.key(head), row(head, below, "", basis)));
    }
    return rows;
  }

  private Ledger.Row row(Stored predicate, List<String> below, String feed, String basis) {
    Node node = node(predicate);
    return new Ledger.Row(
        program.key(predicate),
        workshop.name(node.table()),
        node.version(),
        below,
        feed,
        basis,
        node.counters(),
        Set.copyOf(workshop.indexed(node.table())),
        node.size());
  }
}
