package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Edges;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;

/**
 * One automaton of a table, a corpus or a file, with any shuffle undone.
 *
 * @param graph the automaton
 * @param model the model that it states, or else the narrowest one that its edges fit
 * @param seed the seed that gives it, or 0 if that is not known
 * @param shuffled whether it is stored in another order
 * @param bytes its size on disk, or 0 if that is not known
 * @param resource what must be closed afterwards
 */
@Internal
public record OpenedAutomaton(
    Graph graph, Model model, long seed, boolean shuffled, double bytes, Closeable resource)
    implements Closeable {
  private static final String ALL_EDGES = "generate it without --range";

  /** Opens the only automaton at a path, or the one with a number. */
  public static OpenedAutomaton open(InputPath source, OptionalLong number, Monitor monitor)
      throws IOException {
    Optional<StoredTable> table = source.table();
    if (table.isPresent()) {
      return of(table.get().checked(), number);
    }
    if (source.kind() == InputPath.Kind.COMPACT) {
      refuseIf(number.orElse(0) != 0, source.path() + " holds one automaton: drop --automaton");
      CompactFile file = source.compact();
      Model model = file.isDeterministic() ? Models.DFA : Models.NFA;
      return new OpenedAutomaton(
          Graph.of(file, traits(model, source.path())), model, 0, false, source.bytes(), file);
    }
    NumberedFile file = source.numbered(Claim.NONE, read -> read.choose(number), monitor);
    try {
      Graph graph = file.graph();
      return new OpenedAutomaton(
          graph,
          graph.traits().has(Trait.DETERMINISTIC) ? Models.DFA : Models.NFA,
          0,
          source.key().isPresent(),
          number.isEmpty() ? source.bytes() : 0,
          file::close);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The number of the only automaton of a table, or the one that was chosen. */
  static long choose(StoredTable table, OptionalLong number) {
    long size = table.contents().kept().size();
    refuseIf(
        number.isEmpty() && size > 1,
        "there are " + size + " automata: choose one with --automaton");
    return number.orElse(0);
  }

  private static OpenedAutomaton of(StoredTable table, OptionalLong number) {
    TableSpec contents = table.contents();
    long id = choose(table, number);
    Edges edges = table.automaton(id);
    Closeable resource = () -> {};
    if (contents.has(id, Shuffle.KIND)) {
      SortedEdges sorted = contents.shuffle(id).undo(edges.edges(), edges.sizes());
      edges = Edges.of(edges.sizes(), sorted::edges);
      resource = sorted::close;
    }
    Model model = contents.kept().recipe(id).parameters().model();
    Traits traits = traits(model, "the table");
    String crossed = "the table was made with --crossings";
    Graph graph =
        Graph.of(
                edges,
                contents.has(id, Crossings.KIND)
                    ? traits.without(Trait.ORDERED, crossed).without(Trait.WHEELER, crossed)
                    : traits)
            .with(
                contents.range(id),
                "the table holds only the edges " + contents.range(id) + ", so " + ALL_EDGES);
    return new OpenedAutomaton(
        graph,
        model,
        contents.series().seedOf(id),
        contents.has(id, Shuffle.KIND),
        table.bytesOf(id),
        resource);
  }

  private static Traits traits(Model model, String name) {
    Traits traits =
        model.isTree() ? Traits.ALL : Traits.ALL.without(Trait.CONNECTED, "add --reachable");
    return model.isDeterministic()
        ? traits
        : traits.without(Trait.DETERMINISTIC, name + " holds an NFA");
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
