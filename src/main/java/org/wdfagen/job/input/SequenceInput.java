package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.sequence.SequenceCollector;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.OrderReader;
import org.wdfagen.storage.reader.SequenceReader;
import org.wdfagen.util.text.Monitor;

/** A FASTA or FASTQ file, as the de Bruijn automaton or the trie of its sequences. */
record SequenceInput(String path, SequenceGraph wanted, InputStream stdin) implements Input {
  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    refuseIf(number.orElse(0) != 0, path + " gives one automaton: drop --automaton");
    Sequences sequences = read(monitor);
    ArrayDfa automaton = wanted.build(sequences, monitor);
    return OpenedAutomaton.inMemory(
        Graph.of(automaton, Traits.ALL).with(sequences.names()),
        new Parameters(wanted.isTrie() ? Models.TRIE : Models.DFA, automaton.sizes()),
        0);
  }

  private Sequences read(Monitor monitor) throws IOException {
    boolean standard = path.equals(LocalPaths.STANDARD);
    String name = standard ? "standard input" : path;
    monitor.status("reading " + name);
    try (InputStream file =
        standard
            ? null
            : new FileInputStream(OrderReader.existing(path, "sequence file").toFile())) {
      SequenceReader reader = new SequenceReader(file == null ? stdin : file, name);
      SequenceCollector letters = new SequenceCollector(wanted);
      while (reader.next(letters::add)) {
        letters.endRecord();
      }
      return letters.finish(name, monitor);
    }
  }
}
