package org.wdfagen.job.input;

import java.io.Closeable;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.SequenceJob;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/** The automaton that a series of one draws. Nothing is stored. */
record SeededInput(Series one) implements Input {
  @Override
  public String path() {
    return "the drawn automaton";
  }

  @Override
  public Optional<Recipe> recipe() {
    return Optional.of(one.catalog().recipe(0));
  }

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) {
    return opened(one.graph(0, monitor).orElseThrow(), () -> {});
  }

  /** A job is worth starting only for what this heap cannot hold. */
  @Override
  public Placement placement() {
    Recipe recipe = one.catalog().recipe(0);
    Placement inTable = Placement.of(recipe, false, Placement.Limits.local());
    return inTable == Placement.JOB && (Heap.holds(recipe.bytes()) || !SparkAvailability.fitsHeap())
        ? Placement.DRIVER
        : inTable;
  }

  @Override
  public OpenedAutomaton openAtAnySize(OptionalLong number, Monitor monitor) {
    if (placement() != Placement.JOB) {
      return open(number, monitor);
    }
    Cluster cluster = new Cluster("sequences").reportTo(monitor);
    try {
      return opened(SequenceJob.graph(cluster, one, 0, monitor).orElseThrow(), cluster::close);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  private OpenedAutomaton opened(Graph graph, Closeable resource) {
    Recipe recipe = one.catalog().recipe(0);
    Parameters family =
        recipe.isResized()
            ? new Parameters(recipe.resultModel(), graph.sizes())
            : recipe.parameters();
    return new OpenedAutomaton(graph, family, one.seed(), false, 0, false, 0, resource);
  }

  @Override
  public Supplier<Windows> windows(OptionalLong number, int length) {
    Windows windows = one.windows(0, length).orElseThrow(() -> Input.hasNoSequences(path()));
    return () -> windows;
  }
}
