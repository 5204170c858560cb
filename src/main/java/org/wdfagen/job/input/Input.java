package org.wdfagen.job.input;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;

/**
 * An automaton, or several, that a command has found but not yet read: at a path, or from a seed.
 */
public interface Input {
  /** The automaton that a series of one draws. Nothing is stored. */
  static Input seeded(Series one) {
    return new SeededInput(one);
  }

  /** An automaton of a suite, with its number and the command that gives it. */
  record Member(String number, String command, Input input) {}

  /** The automata of a suite. Any other input has none. */
  default List<Member> members() throws IOException {
    return List.of();
  }

  /** The input's name in messages. */
  String path();

  /** How the automaton is drawn, if it is not stored. */
  default Optional<Recipe> recipe() {
    return Optional.empty();
  }

  /**
   * Opens the only automaton, or the one with a number. The caller then requires the traits that it
   * needs.
   */
  OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException;

  /** The same for a Spark job, whose tasks are to read the edges themselves if they can. */
  default OpenedAutomaton openForTasks(OptionalLong number, Monitor monitor) throws IOException {
    return open(number, monitor);
  }

  /**
   * The same as {@link #open}, but Spark builds an automaton of sequences that this heap cannot
   * hold.
   */
  default OpenedAutomaton openAtAnySize(OptionalLong number, Monitor monitor) throws IOException {
    return open(number, monitor);
  }

  /** Where {@link #openAtAnySize} is expected to make the automaton. It reads no file. */
  default Placement placement() {
    return Placement.DRIVER;
  }

  /**
   * Announces the heap that later work takes, so that an input which is slow to build can refuse
   * for both at once.
   */
  default Input needing(ToLongFunction<Sizes> bytes) {
    return this;
  }

  /**
   * Announces that reads are to be taken from an automaton's sequences, or refuses an input that
   * has none. The result can be called once the automaton has been opened.
   */
  default Supplier<Windows> windows(OptionalLong number, int length) throws IOException {
    throw hasNoSequences(path());
  }

  /** The refusal of reads. */
  static UsageException hasNoSequences(String name) {
    return new UsageException(
        name
            + " was not read as sequences, so it has no reads: give FASTA, FASTQ or text with"
            + " --kmer, --kmer-set or --trie, or the options of a pangenome or the table that they"
            + " generate, or drop --reads");
  }

  /** The table with a manifest, if this is one, for work on all of its automata at once. */
  default Optional<StoredTable> table() {
    return Optional.empty();
  }

  /** One automaton's edges, with the state names and the order that they are stored in. */
  default ParsedEdgeList asStored(OptionalLong number, Monitor monitor) throws IOException {
    try (OpenedAutomaton opened = open(number, monitor)) {
      return UnorderedGraph.listed(path(), opened.graph().edges());
    }
  }

  /** Refuses a verification that does not apply to this kind of input. It has no effects. */
  default void check(Verification asked) {
    asked.refuseReplay(path());
  }

  /** Verifies the whole input. The cluster is requested only if it is needed. */
  default Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    try (OpenedAutomaton opened = open(OptionalLong.empty(), monitor)) {
      return asked.ofOrdered(opened.graph().edges(), opened.family().model());
    }
  }
}
