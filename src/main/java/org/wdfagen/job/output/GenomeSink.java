package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.storage.format.layout.FastaFormat;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Writes the sequences of simulated automata as FASTA. No automaton is built. */
final class GenomeSink extends FileSink {
  GenomeSink(OutputRequest request, TableSpec.Kind kind) {
    super(request, kind);
    refuseIf(
        kind == TableSpec.Kind.EXPORTED, String.valueOf(FastaFormat.needsSequences().getMessage()));
  }

  @Override
  void checkRequest(Series series) {
    check(series.catalog().recipe(0));
  }

  /** Refuses a recipe whose genomes cannot be written. */
  static void check(Recipe recipe) {
    if (recipe.parameters().fixesSizes()) {
      throw FastaFormat.needsSequences();
    }
    refuseIf(
        !recipe.transforms().isEmpty(),
        "fasta holds the genomes, which no transform changes: drop "
            + String.join(" ", recipe.transforms().settings().options(Transforms.declared())));
    refuseIf(
        !recipe.labels().text().stream().allMatch(name -> name.matches("[^>;@#]")),
        "in fasta, > ; @ and # start headers and comments: choose other --labels");
  }

  @Override
  String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    monitor.accepted();
    long last = series.catalog().size() - 1;
    long written = 0;
    for (long id = 0; id <= last; id++) {
      written += write(series, id, files(series, id), stdout, monitor).count();
    }
    return Units.count(written, "genome", "genomes")
        + " as fasta to "
        + name(series, 0)
        + (last == 0 ? "" : " ... " + name(series, last));
  }

  /** Writes the genomes of one automaton, and returns them. */
  static Genomes write(
      Series series, long id, AutomatonFiles files, OutputStream stdout, Monitor monitor)
      throws IOException {
    Genomes genomes =
        series
            .catalog()
            .recipe(id)
            .sequences(series.seedOf(id), series.sampler())
            .orElseThrow()
            .genomes();
    files.write(out -> FastaFormat.write(genomes, out.get(0), monitor), stdout, monitor);
    return genomes;
  }
}
