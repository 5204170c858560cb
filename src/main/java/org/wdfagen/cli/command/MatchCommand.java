package org.wdfagen.cli.command;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.SearchOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.input.PatternInput;
import org.wdfagen.job.report.MatchJob;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SequenceFiles;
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
      "  ./submit.sh match -n 1e12 -m 3e12 --labels ACGT -s 1 --maximal"
          + " GATTACAGATTACAGATTACAGATTACA"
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
      description =
          "A pattern on each line, FASTA, FASTQ, a Pizza&Chili file, or any output of patterns; -"
              + " is standard input.")
  @Nullable String file;

  @Mixin SettingOptions start = new SettingOptions(List.of(PatternSettings.FROM_SOURCE));

  @Option(
      names = "--maximal",
      description =
          "Print a row for each stretch of a pattern that matches, and cannot be extended to either"
              + " side.")
  boolean maximal;

  @Option(
      names = "--min-length",
      paramLabel = "L",
      description = "With --maximal, keep the matches with L or more labels (default: 1).")
  @Nullable Long minLength;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The CSV (default: standard output).")
  String output = LocalPaths.STANDARD;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Mixin SearchOptions source = new SearchOptions();

  @Override
  public Plan prepare() throws IOException {
    String path = source.isSeeded() || words.isEmpty() ? null : words.get(0);
    List<String> typed = words.subList(path == null ? 0 : 1, words.size());
    for (String word : typed) {
      refuseIf(
          source.in.parsing.readsSequences()
              && !source.in.parsing.readsStrings()
              && !word.matches("\\p{Alnum}*")
              && (SequenceFiles.hasSequenceName(word) || new File(word).exists()),
          word
              + " is a file, and not a pattern: give several files of sequences as a directory or a"
              + " glob in quotes, and a file of patterns with --patterns");
    }
    ChosenInput input = source.in.choose(path, source.settings);
    refuseIf(
        typed.isEmpty() == (file == null),
        "give either patterns after the automaton, or --patterns FILE");
    refuseIf(
        LocalPaths.STANDARD.equals(file) && LocalPaths.STANDARD.equals(path),
        "the automaton and the patterns cannot share standard input: give a file for one");

    FileSet answers =
        new FileSet(
                source.in.guard(path, overwrite, Stream.ofNullable(file).toArray(String[]::new)))
            .add(output);
    MatchJob.Query query = query();
    SparkAvailability.requireJarsIf(file != null && PatternInput.isTable(file));
    boolean startsSpark = input.startsSpark();
    PatternInput patterns =
        file == null
            ? PatternInput.typed(typed)
            : PatternInput.at(file, source.in.number().orElse(0));
    return new Plan(startsSpark, match(input, patterns, answers, query));
  }

  private MatchJob.Query query() {
    boolean fromSource = start.given().has(PatternSettings.FROM_SOURCE);
    long least = requireNonNullElse(minLength, 1L);
    refuseIf(minLength != null && !maximal, "--min-length is for maximal matches: add --maximal");
    refuseIf(least < 1, "--min-length is " + least + ": use 1 or more");
    refuseIf(
        maximal && fromSource,
        "a maximal match may start at any state: drop --from-source or --maximal");
    return new MatchJob.Query(fromSource, maximal ? least : 0);
  }

  private Action match(
      ChosenInput input, PatternInput patterns, FileSet answers, MatchJob.Query query) {
    return console -> {
      try (Progress progress = new Progress(console)) {
        return source.search(
            input.open(console).open(source.in.number(), progress),
            query.fromSource(),
            (graph, own, alsoNumbers) -> {
              patterns.read(
                  graph,
                  console.in(),
                  opened ->
                      answers.write(
                          console.out(),
                          out ->
                              MatchJob.run(
                                  graph, opened, alsoNumbers, query, out.get(0), progress)));
              return 0;
            });
      }
    };
  }
}
