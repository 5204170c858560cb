package org.wdfagen.testing;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * A plugin for a local Spark. Before a task starts, it cuts the end off each shuffle file that is
 * new.
 */
public final class ShuffleCutter implements SparkPlugin, ExecutorPlugin {
  private final Set<Path> cut = new HashSet<>();

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public synchronized void onTaskStart() {
    scala.collection.Iterator<File> files =
        SparkEnv.get().blockManager().diskBlockManager().getAllFiles().iterator();
    while (files.hasNext()) {
      File file = files.next();
      if (file.getName().matches("shuffle_.*\\.data") && cut.add(file.toPath())) {
        try (RandomAccessFile data = new RandomAccessFile(file, "rw")) {
          data.setLength(Math.max(0, data.length() - 100));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
