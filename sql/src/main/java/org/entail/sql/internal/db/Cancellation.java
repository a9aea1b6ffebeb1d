package org.entail.sql.internal.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends all the statements that one query causes, on request or when its time is up. */
public final class Cancellation {
  private static final ThreadLocal<@Nullable Cancellation> CURRENT = new ThreadLocal<>();
  private static final ScheduledThreadPoolExecutor CLOCK = clock();
  private static final Map<Connection, Dialect> DIALECTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** A database ignores a request that arrives just before its statement, so it is sent again. */
  private static final int REPEATS = 10;

  private final List<Statement> statements = new ArrayList<>();
  private volatile boolean requested;
  private volatile boolean timedOut;

  /** Its thread ends as soon as it has nothing to wait for. */
  private static ScheduledThreadPoolExecutor clock() {
    ScheduledThreadPoolExecutor clock =
        new ScheduledThreadPoolExecutor(2, work -> daemon(work, "entail-time-outs"));
    clock.setKeepAliveTime(100, TimeUnit.MILLISECONDS);
    clock.allowCoreThreadTimeOut(true);
    clock.setRemoveOnCancelPolicy(true);
    return clock;
  }

  /** Does some work on this thread. A limit of 0 is none. */
  public <T> T guard(int seconds, Supplier<T> work) {
    ScheduledFuture<?> alarm =
        seconds == 0 ? null : CLOCK.schedule(this::timeOut, seconds, TimeUnit.SECONDS);
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
      if (alarm != null) {
        alarm.cancel(false);
      }
    }
  }

  /** Begins more of this thread's work on another thread. */
  public static <T> CompletableFuture<T> beside(Supplier<T> work) {
    Cancellation current = CURRENT.get();
    return CompletableFuture.supplyAsync(
        current == null ? work : () -> current.guard(0, work),
        task -> daemon(task, "entail-checks").start());
  }

  private static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Cleans up, even after the work of this thread was cancelled. */
  public static void regardless(Sql.Action chore) throws SQLException {
    Cancellation current = CURRENT.get();
    CURRENT.remove();
    try {
      chore.run();
    } finally {
      if (current != null) {
        CURRENT.set(current);
      }
    }
  }

  /** Fails if the work of this thread has been cancelled. */
  public static void check() throws SQLException {
    Cancellation current = CURRENT.get();
    if (current != null && current.requested) {
      throw new SQLException("it was cancelled", "57014");
    }
  }

  /** Makes a new statement part of this thread's work. */
  static <S extends Statement> S watch(S statement) throws SQLException {
    Cancellation current = CURRENT.get();
    if (current != null) {
      current.add(statement);
    }
    return statement;
  }

  private synchronized void add(Statement statement) throws SQLException {
    if (requested) {
      statement.close();
      check();
    }
    for (int i = statements.size() - 1; i >= 0; i--) {
      if (statements.get(i).isClosed()) {
        statements.remove(i);
      }
    }
    statements.add(statement);
  }

  /** Says whose a new connection is. */
  static void introduce(Connection connection, Dialect dialect) throws SQLException {
    DIALECTS.put(connection.unwrap(Connection.class), dialect);
  }

  /** Waits out a request that was meant for a pooled connection's last user. */
  static Connection settled(Connection connection) throws SQLException {
    synchronized (connection.unwrap(Connection.class)) {
      return connection;
    }
  }

  public boolean isRequested() {
    return requested;
  }

  public boolean hasTimedOut() {
    return timedOut;
  }

  private void timeOut() {
    timedOut = !requested;
    request();
  }

  public void request() {
    requested = true;
    send(REPEATS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It throws nothing.
  private void send(int repeats) {
    List<Statement> begun;
    synchronized (this) {
      begun = List.copyOf(statements);
    }
    if (begun.stream().filter(Cancellation::interrupt).count() > 0 && repeats > 0) {
      CLOCK.schedule(() -> send(repeats - 1), 100, TimeUnit.MILLISECONDS);
    }
  }

  /** Whether the statement was still open. */
  private static boolean interrupt(Statement statement) {
    try {
      Connection connection = statement.getConnection().unwrap(Connection.class);
      synchronized (connection) {
        if (statement.isClosed()) {
          return false;
        } else if (Optional.ofNullable(DIALECTS.get(connection))
            .filter(dialect -> dialect.interrupt(connection))
            .isEmpty()) {
          statement.cancel();
        }
        return true;
      }
    } catch (SQLException e) {
      return false; // Its connection has gone, and the statement with it.
    }
  }
}
