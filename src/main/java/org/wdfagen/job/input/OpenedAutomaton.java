package org.wdfagen.job.input;

import java.io.Closeable;
import java.io.IOException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.sequence.SequenceGraph;

/**
 * One automaton that has been read from an {@link Input}, with its states in Wheeler order if a key
 * or a manifest gives that.
 *
 * @param graph the automaton
 * @param family the family that it states, or else the narrowest one that its edges fit
 * @param seed the seed that gives it, or 0 if that is not known
 * @param shuffled whether it is stored in another order
 * @param firstLabel the number that the input's format has for label 0
 * @param storesNumbers whether the input stores each label as a number, and any names beside them
 * @param bytes its size on disk, or 0 if that is not known
 * @param resource what must be closed afterwards
 */
public record OpenedAutomaton(
    Graph graph,
    Parameters family,
    long seed,
    boolean shuffled,
    int firstLabel,
    boolean storesNumbers,
    double bytes,
    Closeable resource)
    implements Closeable {

  /** The automaton of some sequences. */
  static OpenedAutomaton built(Graph graph, SequenceGraph kind, Closeable resource) {
    return new OpenedAutomaton(
        graph,
        new Parameters(kind.isTrie() ? Models.TRIE : Models.DFA, graph.sizes()),
        0,
        false,
        0,
        false,
        0,
        resource);
  }

  /** The traits that every automaton of a family has. */
  static Traits traits(Parameters family, String name) {
    return family.traits(name + " holds an NFA", "add --reachable");
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
