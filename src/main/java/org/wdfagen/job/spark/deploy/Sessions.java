package org.wdfagen.job.spark.deploy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Finds the user's Spark session, and reads its settings. */
public final class Sessions {
  private Sessions() {}

  /** The session that is running in this JVM, if any. */
  public static Optional<SparkSession> running() {
    return SparkEnv.get() == null
        ? Optional.empty()
        : Stream.of(SparkSession.getActiveSession(), SparkSession.getDefaultSession())
            .filter(found -> found.isDefined() && !found.get().sparkContext().isStopped())
            .map(found -> found.get())
            .findFirst();
  }

  /**
   * A session with the same settings and catalog, whose views and changes of settings are its own.
   */
  public static SparkSession copy(SparkSession session) {
    SparkSession copy = session.newSession();
    Map<String, String> inherited = settings(copy);
    settings(session)
        .forEach(
            (key, value) -> {
              if (!value.equals(inherited.get(key))
                  && (copy.conf().isModifiable(key) || !key.startsWith("spark."))) {
                copy.conf().set(key, value);
              }
            });
    return copy;
  }

  /** The settings that have been given a value. */
  public static Map<String, String> settings(SparkSession session) {
    return toJava(session.conf().getAll());
  }

  /** Scala's own converters differ between the two lines of Spark. */
  public static Map<String, String> toJava(scala.collection.Iterable<Tuple2<String, String>> map) {
    Map<String, String> copy = new HashMap<>();
    for (scala.collection.Iterator<Tuple2<String, String>> all = map.iterator(); all.hasNext(); ) {
      Tuple2<String, String> entry = all.next();
      copy.put(entry._1(), entry._2());
    }
    return copy;
  }
}
