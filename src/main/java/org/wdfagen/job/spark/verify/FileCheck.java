package org.wdfagen.job.spark.verify;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredRows;

/**
 * A task that checks some files of a table, and a range of its rows: the bytes and the rules.
 *
 * @param striped the table's rows, if the range is not just those of the files
 */
record FileCheck(
    CopiedBroadcast<Storage> sharedStorage,
    URI directory,
    TableSpec spec,
    List<StoredFile> files,
    EdgeRange rows,
    @Nullable StoredRows striped)
    implements Serializable {
  private static final int BATCH = 1 << 11;

  /** The faults of the files, and the check of the rules unless a file could not be read. */
  record Result(Findings findings, @Nullable RuleChecker rules) implements Serializable {}

  static RuleChecker newChecker(TableSpec spec) {
    return new RuleChecker(spec::claim);
  }

  Result run(LongConsumer progress) throws IOException {
    Storage storage = sharedStorage.get();
    Findings findings = new Findings();
    RuleChecker rules = newChecker(spec);

    Consumer<EdgeBatch> check =
        batch -> {
          checkRows(batch, rules, findings);

          progress.accept(batch.size());
        };
    try (striped) {
      for (StoredFile file : files) {
        if (!file.checkBytes(storage, new Path(directory), findings)) {
          return new Result(findings, null);
        } else if (striped == null) {
          read(file, file.open(storage, new Path(directory), spec.numbered()), check, findings);
        }
      }
      if (striped != null) {
        striped.open(rows).drain(new EdgeBatch(BATCH), check);
      }
    } catch (UncheckedIOException e) {
      findings.add(Rule.STORAGE, String.valueOf(e.getMessage()));
      return new Result(findings, null);
    }
    return new Result(findings, rules);
  }

  private static void read(
      StoredFile file, EdgeCursor edges, Consumer<EdgeBatch> check, Findings findings) {
    long[] seen = {0};
    edges.drain(
        new EdgeBatch(BATCH),
        batch -> {
          if (seen[0] == 0 && file.split() != null && !file.split().equals(batch.edge(0))) {
            findings.add(
                Rule.STORAGE,
                file.name()
                    + " starts with "
                    + batch.edge(0)
                    + ", and not at its split point "
                    + file.split());
          }
          check.accept(batch);
          seen[0] += batch.size();
        });
    if (seen[0] != file.rows().size()) {
      findings.add(
          Rule.STORAGE, file.name() + " has " + seen[0] + " rows, not " + file.rows().size());
    }
  }

  private void checkRows(EdgeBatch batch, RuleChecker rules, Findings findings) {
    if (batch.automaton() < 0 || batch.automaton() >= spec.stored().size()) {
      findings.add(Rule.SIZES, "the manifest has no automaton " + batch.automaton());
    } else if (!AutomatonCheck.checksRules(spec, spec.stored().recipe(batch.automaton()))) {
      rules.add(batch);
    } else {
      // The later passes rely on this.
      Sizes sizes = spec.sizes(batch.automaton());
      long[] src = batch.srcs();
      int[] label = batch.labels();
      long[] dst = batch.dsts();
      for (int i = 0; i < batch.size(); i++) {
        if ((src[i]
                | dst[i]
                | label[i]
                | (sizes.n() - 1 - src[i])
                | (sizes.n() - 1 - dst[i])
                | (sizes.sigma() - 1 - label[i]))
            < 0) {
          findings.add(
              Rule.SIZES,
              batch.automaton(),
              "a state or a label is outside " + sizes,
              batch.edge(i));
        }
      }
    }
  }
}
