package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Reachable;
import org.wdfagen.storage.format.Format;
import org.wdfagen.util.io.OutputFile;
import org.wdfagen.util.text.Monitor;

/**
 * Generates without Spark: one file, or one for each automaton.
 *
 * @param series the automata
 * @param counted whether they are numbered, as with {@code --count}
 * @param output the name that the user gave, if any
 * @param options how the files are written
 */
@Internal
public record SeriesFiles(
    Series series, boolean counted, @Nullable String output, FileSink.Options options) {
  /** Writes everything, and gives the names of the files. */
  public String write(Monitor monitor) throws IOException {
    Format format = options.style().format();
    long files = counted && !format.holdsMany() ? series.catalog().size() : 1;
    refuseIf(
        counted
            && !format.holdsMany()
            && (FileSink.STDOUT.equals(output)
                || options.key() != null
                || options.certificate() != null),
        "--count writes a "
            + format
            + " file for each automaton: give -o a file name and no --key or --certificate, or use"
            + " --format csv");
    series.checkFits();
    LongStream.range(0, files).forEach(this::sink);
    monitor.accepted();
    monitor.start(series.catalog().rows().size());
    if (counted && format.holdsMany()) {
      sink(0).writeNumbered(series, monitor);
      return name(0);
    }
    for (long id = 0; id < files; id++) {
      Optional<Graph> graph = series.graph(id, monitor);
      if (graph.isPresent()) {
        if (id == 0) {
          format.losses(graph.get()).forEach(monitor::say);
        }
        sink(id).write(graph.get(), monitor);
      } else if (counted) {
        monitor.say("skipped " + name(id) + ": its source has no out-edge");
      } else {
        throw Reachable.nothingLeft();
      }
    }
    return files == 1 ? name(0) : name(0) + " ... " + name(files - 1);
  }

  /** An automaton's number, as wide as the last one's. */
  static String number(Series series, long id) {
    String number = Long.toString(id);
    return "0".repeat(Long.toString(series.catalog().size() - 1).length() - number.length())
        + number;
  }

  private FileSink sink(long id) {
    return new FileSink(options, name(id), series.catalog().recipe(id).transforms());
  }

  /** With --count, {@code x.dot} gives {@code x-00.dot}, {@code x-01.dot} and so on. */
  private String name(long id) {
    Sizes sizes = series.catalog().recipe(0).sizes();
    Format format = options.style().format();
    String name =
        output != null
            ? output
            : sizes.n() + "_" + sizes.m() + "_" + sizes.sigma() + format.extension();
    if (!counted || format.holdsMany()) {
      return name;
    }
    if (name.endsWith("/") || Files.isDirectory(OutputFile.localPath(name))) {
      return Path.of(name, number(series, id) + format.extension()).toString();
    }
    int stem = name.length() - (OutputFile.isCompressed(name) ? OutputFile.GZIP.length() : 0);
    int dot = name.lastIndexOf('.', stem - 1);
    int end = dot > name.lastIndexOf('/') + 1 ? dot : stem;
    return name.substring(0, end) + "-" + number(series, id) + name.substring(end);
  }
}
