package org.wdfagen.job.spark;

import java.io.Serializable;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.util.io.Heap;

/**
 * Where an automaton is made. One that is built is built once, and all of its tables are taken from
 * that.
 */
public enum Placement {
  /** Nothing is built. Each task computes its own range from the seed, or reads it from a table. */
  DRAWN("drawn by each task"),

  /** The same, and then a shuffle sorts the edges under their new names. */
  SORTED("drawn by each task, and sorted by a shuffle"),

  /** One task builds it and writes all of its tables, while other tasks build others. */
  EXECUTOR("built on an executor"),

  /**
   * It is too large for an executor, or the only one. The driver builds it, and each task gets the
   * pages that it needs.
   */
  DRIVER("built on the driver"),

  /** A job builds it from sequences, and keeps its parts on the executors. */
  JOB("built by a job");

  /** What Spark and the writing of files take of an executor's heap. */
  private static final long EXECUTOR_OWN_BYTES = 100 << 20;

  private static final long MAX_EDGES_OF_ONE_TASK = 1 << 30;
  private static final long MAX_SHUFFLED_EDGES_OF_ONE_TASK = 1 << 25;

  /** Sequences with more letters than this many times the k-mers of a task get a job. */
  private static final int TASKS_OF_A_JOB = 8;

  private final String description;

  /** What one task can do. */
  public record Limits(long heap, long kmers) implements Serializable {
    /** For tasks in this process, with the default settings. */
    public static Limits local() {
      return new Limits(Runtime.getRuntime().maxMemory(), Cluster.KMERS_PER_TASK);
    }

    /** It starts no Spark. */
    public static Limits of(Cluster cluster) {
      return new Limits(cluster.taskHeap(), cluster.kmersPerTask());
    }

    /** True if a task has room for this many bytes. */
    public boolean holds(long bytes) {
      return Heap.holds(bytes + EXECUTOR_OWN_BYTES, heap);
    }
  }

  Placement(String description) {
    this.description = description;
  }

  /**
   * The placement of a recipe's automata.
   *
   * @param hasCompany whether there are others to build meanwhile
   */
  public static Placement of(Recipe recipe, boolean hasCompany, Limits limits) {
    boolean isBuilt = recipe.bytes() > 0 || recipe.isResized();
    boolean isShuffled = recipe.transforms().shufflesStates();
    if (!isBuilt && !isShuffled) {
      return DRAWN;
    } else if (recipe
        .sequences(0, Sampler.TUNED)
        .filter(
            text ->
                !text.graph().isTrie()
                    && text.letters() * text.graph().strands() / TASKS_OF_A_JOB > limits.kmers)
        .isPresent()) {
      return JOB;
    } else if (hasCompany
        && limits.holds(taskBytes(recipe))
        && recipe.sizes().m()
            <= (isShuffled ? MAX_SHUFFLED_EDGES_OF_ONE_TASK : MAX_EDGES_OF_ONE_TASK)
        && PatternTable.rowsOf(recipe) <= PatternRows.MAX_PER_FILE) {
      return EXECUTOR;
    }
    return isBuilt ? DRIVER : SORTED;
  }

  /** Where an opened input is, if tasks are to write it. */
  public static Placement of(Edges edges) {
    Edges origin = RenamedEdges.origin(edges);
    return origin instanceof TaskEdges
        ? JOB
        : origin instanceof Drawn && !origin.isStored() ? DRAWN : DRIVER;
  }

  /** The heap of a task that builds an automaton, and draws its patterns. */
  public static long taskBytes(Recipe recipe) {
    return recipe.bytes()
        + (PatternTable.rowsOf(recipe) == 0 ? 0 : InMemoryIndex.bytes(recipe.sizes()));
  }

  /** True if the driver takes such automata one at a time, with jobs for each. */
  public boolean isOneAtATime() {
    return this != DRAWN && this != EXECUTOR;
  }

  @Override
  public String toString() {
    return description;
  }

  /** True if more has to be made than the seed. */
  public boolean isBuilt() {
    return this != DRAWN && this != SORTED;
  }
}
