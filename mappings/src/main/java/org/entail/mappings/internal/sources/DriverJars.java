package org.entail.mappings.internal.sources;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.entail.mappings.internal.config.Setting;

/** The JDBC drivers in jars that a project names. They see the JDK and each other, and no more. */
final class DriverJars {
  /** A driver cannot be unloaded while its connections live, so each set of jars is loaded once. */
  private static final Map<List<Path>, List<java.sql.Driver>> LOADED = new ConcurrentHashMap<>();

  private DriverJars() {}

  /** The first that takes a URL. */
  static Optional<java.sql.Driver> accepting(String url, List<Setting> jars, Path folder) {
    if (jars.isEmpty()) {
      return Optional.empty();
    }
    for (Setting jar : jars) {
      if (!Files.isRegularFile(jar.path(folder))) {
        throw jar.fault(
            "there is no file `" + jar.text() + "`",
            "Name the jar of a JDBC driver, by a full path or one from the project's folder. `~` is not expanded.");
      }
    }
    try {
      for (java.sql.Driver driver :
          LOADED.computeIfAbsent(
              jars.stream().map(jar -> jar.path(folder)).toList(),
              paths -> load(paths, jars.get(0)))) {
        if (driver.acceptsURL(url)) {
          return Optional.of(driver);
        }
      }
      return Optional.empty();
    } catch (SQLException | ServiceConfigurationError | LinkageError e) {
      throw jars.get(0)
          .fault(
              "a driver of these jars cannot be loaded: " + e.getClass().getSimpleName(),
              "List the jars that it needs too, and check that it runs on this Java.");
    }
  }

  private static List<java.sql.Driver> load(List<Path> jars, Setting named) {
    try {
      java.net.URL[] places = new java.net.URL[jars.size()];
      for (int i = 0; i < places.length; i++) {
        places[i] = jars.get(i).toUri().toURL();
      }
      ClassLoader loader = new URLClassLoader(places, ClassLoader.getPlatformClassLoader());
      List<java.sql.Driver> drivers =
          ServiceLoader.load(java.sql.Driver.class, loader).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      if (drivers.isEmpty()) {
        throw named.fault(
            "these jars hold no JDBC driver",
            "Name one that has META-INF/services/java.sql.Driver.");
      }
      return drivers;
    } catch (IOException e) {
      throw named.fault("cannot read these jars: " + e.getMessage(), "Check the paths.");
    }
  }
}
