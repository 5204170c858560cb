package org.wdfagen.job.spark.write;

import java.io.IOException;
import java.util.List;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.bits.Span;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.manifest.StoredFile;

/** Writes a table of patterns on its own. */
public final class PatternJob {
  private PatternJob() {}

  /** Writes the patterns of an automaton that the driver has prepared. */
  public static List<StoredFile> run(
      Cluster cluster, Destination destination, PatternSampler sampler, Alphabet alphabet)
      throws IOException {
    return new CompanionJob<>(
            cluster, destination, destination.workDirectory(), PatternRows.COMPANION)
        .ofShared(new PatternRows(-1, sampler, alphabet), new Span(0, sampler.workload().number()));
  }
}
