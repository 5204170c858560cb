package org.wdfagen.storage.reader;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Locale;
import java.util.Optional;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;

/**
 * How the user wants a file read.
 *
 * @param format the format, if the content is not to decide
 * @param compoundLabels how a label such as {@code a,b} is read
 * @param sequences the automaton that is wanted, if the input holds sequences and not edges
 */
public record ReadOptions(
    Optional<InputFormat> format,
    CompoundLabels compoundLabels,
    Optional<SequenceGraph> sequences) {
  public static final ReadOptions DEFAULT =
      new ReadOptions(Optional.empty(), CompoundLabels.LITERAL, Optional.empty());

  /** The options that some settings give. A format of strings belongs to the sequences. */
  public static ReadOptions of(
      Optional<InputFormat> format, CompoundLabels compoundLabels, Settings given) {
    SequenceGraph.Format files =
        format.map(InputFormat::ofSequences).orElse(SequenceGraph.Format.RECORDS);
    Optional<SequenceGraph> sequences =
        SequenceSettings.graph(given, given.get(RecipeSettings.LABELS).orElse(Labels.NUMBERS))
            .map(graph -> graph.reading(files, given.has(SequenceSettings.ONE_STRAND)));
    boolean strings = files != SequenceGraph.Format.RECORDS;
    refuseIf(
        strings && sequences.isEmpty(),
        "--input-format "
            + format.orElse(null)
            + " gives strings: add --trie for their trie, or --kmer K for their de Bruijn"
            + " automaton");
    return new ReadOptions(format.filter(any -> !strings), compoundLabels, sequences);
  }

  /** What a label that looks like a list, a transducer's pair or an empty move stands for. */
  public enum CompoundLabels {
    LITERAL,
    SPLIT,
    /** The user has not said, so such a label is refused. */
    UNDECIDED;

    /** The reading for the value of --split-labels, if that is given. */
    public static CompoundLabels of(Optional<Boolean> split) {
      return split.map(on -> on ? SPLIT : LITERAL).orElse(UNDECIDED);
    }
  }

  /** The formats of edge lists that are read, and the two of strings of bytes. */
  public enum InputFormat {
    DOT,
    WGT,
    CSV,
    ATT,
    INTER,
    INTERM,
    BINARY,
    LINES,
    TEXT;

    /** What the files hold, if they are read as sequences. */
    SequenceGraph.Format ofSequences() {
      return this == LINES
          ? SequenceGraph.Format.LINES
          : this == TEXT ? SequenceGraph.Format.TEXT : SequenceGraph.Format.RECORDS;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
