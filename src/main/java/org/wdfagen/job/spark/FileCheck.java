package org.wdfagen.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredFile;
import org.wdfagen.storage.table.TableSpec;

/** A task that checks consecutive files of a table: their bytes, their rows, and the replay. */
record FileCheck(
    Cluster.Shared<Storage> sharedStorage,
    URI directory,
    TableSpec contents,
    List<StoredFile> files)
    implements Serializable {
  private static final int BATCH = 1 << 12;

  /** The faults of the files, and the check of the rules unless a file could not be read. */
  record Result(Findings findings, @Nullable RuleChecker rules) implements Serializable {}

  static RuleChecker newChecker(TableSpec contents) {
    return new RuleChecker(contents::claim);
  }

  static EdgeRange rows(List<StoredFile> files) {
    return new EdgeRange(files.get(0).rows().from(), files.get(files.size() - 1).rows().to());
  }

  /** Checks the files, and compares them with any rows that the seed gives. */
  Result run(@Nullable EdgeCursor replayed, LongConsumer progress) throws IOException {
    Storage storage = sharedStorage.get();
    Findings findings = new Findings();
    RuleChecker rules = newChecker(contents);
    Replay replay = replayed == null ? null : new Replay(replayed, rows(files), findings);
    try {
      for (StoredFile file : files) {
        file.checkBytes(storage, new Path(directory), findings);
        long[] rows = {0};
        file.open(storage, new Path(directory), contents.numbered())
            .drain(
                new EdgeBatch(BATCH),
                batch -> {
                  if (rows[0] == 0 && file.split() != null && !file.split().equals(batch.edge(0))) {
                    findings.add(
                        Rule.STORAGE,
                        file.name()
                            + " starts with "
                            + batch.edge(0)
                            + ", and not at its split point "
                            + file.split());
                  }
                  checkRows(batch, rules, findings);
                  if (replay != null) {
                    replay.compare(batch);
                  }
                  rows[0] += batch.size();
                  progress.accept(batch.size());
                });
        if (rows[0] != file.rows().size()) {
          findings.add(
              Rule.STORAGE, file.name() + " has " + rows[0] + " rows, not " + file.rows().size());
        }
      }
    } catch (UncheckedIOException e) {
      findings.add(Rule.STORAGE, String.valueOf(e.getMessage()));
      return new Result(findings, null);
    }
    return new Result(findings, rules);
  }

  private void checkRows(EdgeBatch batch, RuleChecker rules, Findings findings) {
    if (batch.automaton() < 0 || batch.automaton() >= contents.kept().size()) {
      findings.add(Rule.SIZES, "the manifest has no automaton " + batch.automaton());
    } else if (!contents.has(batch.automaton(), Transform.Effect.RENAMES_STATES)) {
      rules.add(batch);
    }
  }
}
