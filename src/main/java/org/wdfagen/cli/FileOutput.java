package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Series;
import org.wdfagen.analysis.StateShuffle;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.format.AnswerKey;
import org.wdfagen.format.FileStyle;
import org.wdfagen.format.OrderedWriter;
import org.wdfagen.format.OutputFile;

/**
 * Writes automata as single files, for generate and export. Creating it refuses what cannot work.
 */
final class FileOutput {
  private final Console console;
  private final OutputOptions options;
  private final FileStyle style;
  private final @Nullable OutputFile file;
  private final @Nullable OutputFile key;
  private final Path keyPath;

  FileOutput(Console console, OutputOptions options, String name) {
    this.console = console;
    this.options = options;
    style = options.style();
    file = options.toStdout() ? null : new OutputFile(Inputs.localPath(name), options.overwrite);
    keyPath = options.key != null ? options.key : Path.of(name + AnswerKey.SUFFIX);
    refuseIf(
        options.shuffleStates && options.key == null && (file == null || file.isStream()),
        "the answer key of --shuffle-states needs a file: add --key FILE");
    refuseIf(
        keyPath.toAbsolutePath().normalize().equals(Path.of(name).toAbsolutePath().normalize()),
        "--key names the output itself: give it another name");
    key = options.shuffleStates ? new OutputFile(keyPath, options.overwrite) : null;
  }

  /** Writes a range of an automaton that is in Wheeler order. */
  void write(EdgeSource source, EdgeRange range, long seed, LongConsumer progress)
      throws IOException {
    Family family = source.family();
    StateShuffle shuffle = new StateShuffle(family.n(), seed);
    if (key == null) {
      write(
          out -> new OrderedWriter(style, family, false, seed, out, progress).write(source, range));
      return;
    }
    OutputFile.Contents order = out -> AnswerKey.write(shuffle, style.format(), out);
    OutputFile.Contents edges =
        out ->
            new OrderedWriter(style, family, false, seed, out, progress)
                .write(shuffle.apply(source.edges()), family.m());
    // The key appears just before its file, so a failed run leaves an old pair as it was.
    write(
        out -> {
          edges.writeTo(out);
          out.flush();
          key.write(order);
        });
  }

  /** Writes all automata of a series into one CSV. */
  void writeNumbered(Series series, LongConsumer progress) throws IOException {
    Family family = series.entry(0).family();
    write(
        out ->
            new OrderedWriter(style, family, true, 0, out, progress)
                .write(series.read(series.rows()), series.rows().size()));
  }

  /** Says what was written, unless the data went to a pipe and nobody asked. */
  static void summarize(
      Console console, OutputOptions options, String name, long edges, Progress progress) {
    if (options.verbose || !options.toStdout()) {
      console.say(
          "wrote "
              + Units.count(edges, "edge", "edges")
              + " as "
              + options.format()
              + " to "
              + name
              + " in "
              + progress.timing());
    }
  }

  /** Says how much of an automaton its source reaches. */
  static void reportReachable(Console console, Family whole, Family part) {
    console.say("the reachable part has " + part + " (of " + whole + ")");
  }

  private void write(OutputFile.Contents contents) throws IOException {
    if (file == null) {
      contents.writeTo(console.out());
      return;
    }
    file.write(contents);
    // verify would apply the key of the file that was replaced.
    if (key == null && options.overwrite && AnswerKey.isKey(keyPath)) {
      Files.delete(keyPath);
    }
  }
}
