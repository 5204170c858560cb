package org.wdfagen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.ReachablePart;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.SeededAutomaton;

/** The half of generate that needs no Spark: one file, or one for each automaton. */
record GenerateFiles(Console console, OutputOptions options, Series series, boolean counted) {
  /** Writes everything. {@code started} runs once nothing can be refused any more. */
  void write(Runnable started) throws IOException {
    long files = counted && !options.format().holdsMany() ? series.size() : 1;
    if (options.reachable || series.connectedTries() > 0) {
      Connectivity.checkFits(series.entry(0).family());
    }
    LongStream.range(0, files).forEach(this::output);
    started.run();
    AtomicLong done = new AtomicLong();
    try (Progress progress = new Progress(console, done::get)) {
      if (options.verbose || !options.toStdout()) {
        progress.start(series.rows().size());
      }
      if (counted && options.format().holdsMany()) {
        output(0).writeNumbered(series, done::addAndGet);
      } else {
        for (long id = 0; id < files; id++) {
          write(id, done::addAndGet);
        }
      }
      String names = files == 1 ? name(0) : name(0) + " ... " + name(files - 1);
      FileOutput.summarize(console, options, names, done.get(), progress);
    }
  }

  private void write(long id, LongConsumer progress) throws IOException {
    SeededAutomaton drawn = series.draw(id);
    if (!options.reachable) {
      output(id).write(drawn, series.entry(id).range(), series.seedOf(id), progress);
      return;
    }
    Optional<ReachablePart> part =
        counted ? ReachablePart.find(drawn) : Optional.of(ReachablePart.of(drawn));
    if (part.isEmpty()) {
      console.say("skipped " + name(id) + ": its source has no out-edge");
      return;
    }
    FileOutput.reportReachable(console, drawn.family(), part.get().family());
    output(id).write(part.get(), part.get().family().allEdges(), series.seedOf(id), progress);
  }

  private FileOutput output(long id) {
    return new FileOutput(console, options, name(id));
  }

  /** With --count, {@code x.dot} gives {@code x-00.dot}, {@code x-01.dot} and so on. */
  private String name(long id) {
    Family family = series.entry(0).family();
    String name =
        options.output != null
            ? options.output
            : family.n() + "_" + family.m() + "_" + family.sigma() + options.format().extension();
    if (!counted || options.format().holdsMany()) {
      return name;
    }
    String number = Long.toString(id);
    number = "0".repeat(Long.toString(series.size() - 1).length() - number.length()) + number;
    if (name.endsWith("/") || Files.isDirectory(Inputs.localPath(name))) {
      return Path.of(name, number + options.format().extension()).toString();
    }
    int dot = name.lastIndexOf('.');
    int end = dot > name.lastIndexOf('/') + 1 ? dot : name.length();
    return name.substring(0, end) + "-" + number + name.substring(end);
  }
}
