package org.wdfagen.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries as compact files, beside a suffix sorter and marisa-build. Their rates count bases or
 * strings.
 *
 * @param bwt a program that reads a file, and writes its BWT by libsais to a second path
 */
record TrieCases(Path bwt, Runs runs) {
  private static final long M = Benchmark.MILLION;

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    addGenomes(
        "tries: 100M random bases", "--genomes 1 --genome-length 100M --mutation-rate 0", cases);
    addGenomes(
        "tries: 20 related genomes",
        "--genomes 20 --genome-length 5M --mutation-rate 0.001",
        cases);
    String name = "tries: 3M strings of three words";
    List<String> write = Runs.java(2, TrieCases.class, runs.input("words.txt"));
    cases.add(
        export(name, 3 * M, "--input-format lines", "words.txt")
            .after(write)
            .against(name + ", marisa"));
    cases.add(
        new Case(
                name + ", marisa",
                3 * M,
                Runs.words("marisa-build", "-o", runs.output(), runs.input("words.txt")))
            .after(write));
    return cases;
  }

  private void addGenomes(String name, String settings, List<Case> cases) {
    List<String> write =
        Runs.words(
            "bash",
            "-c",
            "./submit.sh generate --model pangenome -s 1 "
                + settings
                + " -o \"$0\" && grep -v '>' \"$0\" | tr -d '\\n' > \"$1\"",
            runs.input("x.fa"),
            runs.input("x.txt"));
    cases.add(export(name, 100 * M, "", "x.fa").after(write).against(name + ", libsais"));
    if (Files.isExecutable(bwt)) {
      cases.add(
          new Case(name + ", libsais", 100 * M, Runs.words(bwt, runs.input("x.txt"), runs.output()))
              .after(write));
    }
  }

  private Case export(String name, long count, String options, String input) {
    return new Case(
        name,
        count,
        Runs.script(
            "export --trie --format compact", options, runs.input(input), "-o", runs.output()));
  }

  /** Writes the strings of words from Debian's wamerican to a path. */
  public static void main(String[] args) throws IOException {
    List<String> words = Files.readAllLines(Path.of("/usr/share/dict/american-english"));
    SplittableRandom random = new SplittableRandom(1);
    Files.createDirectories(Path.of(args[0]).getParent());
    Files.write(
        Path.of(args[0]),
        Stream.generate(
                () ->
                    random
                        .ints(3, 0, words.size())
                        .mapToObj(words::get)
                        .collect(Collectors.joining(" ")))
            .limit(3 * M)
            .toList());
  }
}
