package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.MatchJob;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.OrderReader;
import org.wdfagen.storage.reader.PatternReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "match",
    description =
        "Find the states at which patterns end, in a stored automaton or in one that -n, -m and -s"
            + " give.",
    footer = {
      "  ./submit.sh match out/a.dot GATTACA",
      "  ./submit.sh match -n 1e12 -m 3e12 --labels ACGT -s 1 GATTACA"
    })
final class MatchCommand implements Subcommand {
  @CommandLine.Parameters(
      paramLabel = "[PATH] PATTERN...",
      hideParamSyntax = true,
      description =
          "The automaton, and patterns: strings, or labels separated by spaces if a name has"
              + " several characters.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--patterns",
      paramLabel = "FILE",
      description = "A pattern on each line, or a Pizza&Chili file; - is standard input.")
  @Nullable String file;

  @Mixin SettingOptions start = new SettingOptions(List.of(PatternSettings.FROM_SOURCE));

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The CSV (default: standard output).")
  String output = LocalPaths.STANDARD;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Mixin SearchOptions source = new SearchOptions();

  @Override
  public Action prepare() throws IOException {
    String path = source.isSeeded() || words.isEmpty() ? null : words.get(0);
    Deque<String> typed = new ArrayDeque<>(words.subList(path == null ? 0 : 1, words.size()));
    InputOptions.Opener opener = source.in.prepare(path, source.settings);
    refuseIf(
        typed.isEmpty() == (file == null),
        "give either patterns after the automaton, or --patterns FILE");
    refuseIf(
        LocalPaths.STANDARD.equals(file) && LocalPaths.STANDARD.equals(path),
        "the automaton and the patterns cannot share standard input: give a file for one");
    Path listed =
        file == null || file.equals(LocalPaths.STANDARD)
            ? null
            : OrderReader.existing(file, "pattern file");
    FileSet answers =
        new FileSet(
                source.in.guard(path, overwrite, Stream.ofNullable(file).toArray(String[]::new)))
            .add(output);
    boolean fromSource = start.given().has(PatternSettings.FROM_SOURCE);
    return console -> {
      try (Progress progress = new Progress(console);
          InputStream in = listed == null ? console.in() : new FileInputStream(listed.toFile())) {
        PatternReader reader =
            file == null ? null : new PatternReader(in, listed == null ? "standard input" : file);
        MatchJob.Patterns patterns =
            reader != null
                ? reader::next
                : most ->
                    Stream.generate(typed::remove).limit(Math.min(most, typed.size())).toList();
        return source.search(
            opener,
            fromSource,
            console,
            progress,
            graph -> {
              answers.write(
                  console.out(),
                  out ->
                      MatchJob.run(
                          graph,
                          patterns,
                          reader != null && reader.givesBytes(),
                          fromSource,
                          out.get(0),
                          progress));
              return 0;
            });
      }
    };
  }
}
