package org.wdfagen.job.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOConsumer;
import org.wdfagen.testing.BucketFileSystem;
import org.wdfagen.testing.FileFaults;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/**
 * Whatever is written, deleted or interrupted, an output is the old one, the new one or clearly
 * unfinished, and verify agrees.
 */
@Tag("slow")
class LifeCycleTest {
  private static final int STEPS = 10;

  /** No run has written all of its files after this share of its operations. */
  private static final int EARLY_PERCENT = 30;

  private static final Map<List<Object>, Fresh> FRESH = new HashMap<>();

  private Path folder;
  private OutputUnderTest output;

  /** What a run writes into an empty folder, and how many file operations that takes. */
  private record Fresh(Map<String, String> contents, int operations) {}

  /** What becomes of a run at one of its file operations. A dead run cannot even clean up. */
  private enum Fault {
    NONE,
    FAIL,
    DIE
  }

  @BeforeTry
  void makeFolder() throws IOException {
    Tables.spark().conf().set(BucketFileSystem.SETTING, BucketFileSystem.class.getName());
    folder = Files.createTempDirectory("life-cycle").toRealPath();
  }

  @AfterTry
  void deleteFolder() throws IOException {
    Tables.spark().conf().unset(BucketFileSystem.SETTING);
    PathUtils.deleteDirectory(folder);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void aFileWithItsKey(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.FILE, steps);
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void aSuite(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.SUITE, steps);
  }

  @Property(tries = 5, seed = "1", shrinking = ShrinkingMode.OFF)
  void aTable(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.TABLE, steps);
  }

  @Property(tries = 5, seed = "1", shrinking = ShrinkingMode.OFF)
  void aCorpus(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.CORPUS, steps);
  }

  @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
  void aTableOnAnObjectStore(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.TABLE_IN_BUCKET, steps);
  }

  @Property(tries = 5, seed = "1", shrinking = ShrinkingMode.OFF)
  void aCorpusOnAnObjectStore(@ForAll("steps") ActionChain<Run> steps) {
    check(OutputUnderTest.CORPUS_IN_BUCKET, steps);
  }

  private void check(OutputUnderTest chosen, ActionChain<Run> steps) {
    output = chosen;
    steps.run();
  }

  @Provide
  Arbitrary<ActionChain<Run>> steps() {
    Arbitrary<Integer> requests = Arbitraries.of(0, 1, 2, 3);
    // The commit is at the end of a run, so half of the faults are drawn from there.
    Arbitrary<Integer> percent =
        Arbitraries.of(
            IntStream.concat(IntStream.range(0, 130), IntStream.range(0, 130).map(i -> 80 + i / 3))
                .boxed()
                .toList());
    Arbitrary<Transformer<Run>> write =
        Combinators.combine(
                requests, Arbitraries.of(true, false), Arbitraries.of(Fault.class), percent)
            .as(
                (request, overwrite, fault, at) ->
                    step(
                        "write %s%s, %s at %s%%"
                            .formatted(request, overwrite ? " --overwrite" : "", fault, at),
                        run -> run.write(request, overwrite, fault, at)));
    Arbitrary<Transformer<Run>> delete =
        percent.map(index -> step("delete file " + index, run -> run.delete(index)));
    Arbitrary<Transformer<Run>> again = Arbitraries.just(step("write again", Run::writeAgain));
    return ActionChain.startWith(Run::new)
        .withAction(6, (Action.Independent<Run>) () -> write)
        .withAction(2, (Action.Independent<Run>) () -> again)
        .withAction(1, (Action.Independent<Run>) () -> delete)
        .withMaxTransformations(STEPS);
  }

  private static Transformer<Run> step(String name, IOConsumer<Run> action) {
    return Transformer.mutate(name, action.asConsumer());
  }

  private Fresh fresh(int request) throws IOException {
    List<Object> key = List.of(output, request);
    if (!FRESH.containsKey(key)) {
      Path empty = Files.createTempDirectory(folder, "fresh");
      String command = output.command(request, empty);
      try (FileFaults faults = new FileFaults(empty, operation -> false)) {
        ok(command);
        assertThat(faults.operations()).isPositive();
        FRESH.put(key, new Fresh(output.contents(empty), faults.operations()));
      }
    }
    return FRESH.get(key);
  }

  /** The history of one output. */
  final class Run {
    /** The request that it holds or held before a file was deleted, or -1 if that is not known. */
    private int held = -1;

    private int lastRequest;
    private boolean lastOverwrite;

    /** True if the last command left the output unfinished, and so must be able to finish it. */
    private boolean interrupted;

    void writeAgain() throws IOException {
      boolean mustSucceed = interrupted;
      Outcome outcome = write(lastRequest, lastOverwrite, Fault.NONE, 0);
      if (mustSucceed) {
        outcome.succeeded();
      }
    }

    Outcome write(int request, boolean overwrite, Fault fault, int percent) throws IOException {
      Map<String, String> before = output.contents(folder);
      boolean wasFinished = Files.exists(output.mark(folder));
      Fresh expected = fresh(request);
      int at = expected.operations * percent / 100;
      String command = output.command(request, folder) + (overwrite ? " --overwrite" : "");
      Outcome outcome;
      FileFaults faults =
          new FileFaults(
              folder, i -> fault == Fault.FAIL ? i == at : fault == Fault.DIE && i >= at);
      try (faults) {
        outcome = run(command);
      }
      Map<String, String> after = output.contents(folder);
      boolean finished = Files.exists(output.mark(folder));
      if (fault == Fault.NONE && (overwrite || (held >= 0 && output.grows(held, request)))) {
        outcome.succeeded();
      }
      if (outcome.code() == 0) {
        assertThat(output.mark(folder)).exists();
        assertThat(after).isEqualTo(expected.contents);
        assertThat(fault != Fault.NONE || Files.notExists(folder.resolve("out/_wdfa.unfinished")))
            .as("nothing stays staged")
            .isTrue();
      } else if (outcome.code() == 2 && fault == Fault.NONE) {
        assertThat(after).as(outcome.err()).isEqualTo(before);
        assertThat(finished).isEqualTo(wasFinished);
      } else if (finished) {
        assertThat(after).as(outcome.err()).isIn(before, expected.contents);
      }
      if (wasFinished
          && outcome.code() != 0
          && percent < EARLY_PERCENT
          && (overwrite || !output.hasSpec())) {
        assertThat(output.mark(folder)).as("an early fault keeps the old output").exists();
        assertThat(after).isEqualTo(before);
      }
      if (outcome.code() != 2) {
        held = !finished ? -1 : after.equals(expected.contents) ? request : held;
      }
      interrupted =
          !finished
              && outcome.code() == 1
              && fault != Fault.NONE
              && faults.operations() > at
              && (overwrite || before.isEmpty() || wasFinished);
      lastRequest = request;
      lastOverwrite = overwrite;
      checkVerify();
      return outcome;
    }

    void delete(int index) throws IOException {
      List<Path> files = output.dataFiles(folder);
      if (!files.isEmpty()) {
        Files.delete(files.get(index % files.size()));
        checkVerify();
      }
    }

    private void checkVerify() throws IOException {
      boolean whole =
          Files.exists(output.mark(folder))
              && held >= 0
              && output.contents(folder).equals(fresh(held).contents);
      Outcome verdict = run("verify", output.path(folder));
      assertThat(verdict.code() == 0)
          .as("verify says: %s%s", verdict.out(), verdict.err())
          .isEqualTo(whole);
    }
  }
}
