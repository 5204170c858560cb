package org.wdfagen.bench;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/**
 * The cases that build de Bruijn automata as tables, beside KMC, which only counts. Their rates
 * count states.
 */
record GenomeCases(Runs runs) {
  private static final long M = Benchmark.MILLION;
  private static final String RANDOM = "genomes: 300M bases at k=31";

  private static final String FASTA = "populations: 1,000 genomes as FASTA";

  /** With a haploid population of size 1, two genomes differ at twice the rate. */
  private static final String MSPRIME =
      """
      import msprime, sys, tskit
      trees = msprime.sim_ancestry(1000, ploidy=1, sequence_length=1e6, random_seed=1)
      trees = msprime.sim_mutations(trees, rate=0.0005, random_seed=1)
      trees.write_fasta(sys.argv[1], wrap_width=80, reference_sequence=tskit.random_nucleotides(1e6, seed=1))
      """;

  List<Case> all() {
    List<String> write = randomBases(runs, 300 * M);
    return List.of(
        export(RANDOM, 300 * M, "1g", 31).against("genomes: KMC"),
        new Case(
                "genomes: KMC",
                300 * M,
                Runs.words(
                    "kmc",
                    "-k32",
                    "-b",
                    "-ci1",
                    "-fm",
                    "-t2",
                    "-m2",
                    runs.input("x.fa"),
                    runs.input("counts"),
                    runs.input("")))
            .after(write),
        export("genomes: 300M bases at k=63", 300 * M, "1g", 63).against(RANDOM),
        export("genomes: 30M bases", 30 * M, "1g", 31).against(RANDOM),
        export("genomes: 2.2 billion bases", 2200 * M, "2g", 31).once(),
        pangenome(
                "genomes: a pangenome of 10^9 states",
                1000 * M,
                "--genomes 5 --genome-length 768M --mutation-rate 0.002")
            .once(),
        pangenome(
            "genomes: 1,000 genomes",
            4 * M,
            "--genomes 1000 --genome-length 1M --mutation-rate 0.0001"),
        pangenome(
            "populations: 10,000 genomes",
            1_300_000,
            "--genomes 10000 --genome-length 1M --diversity 0.001"),
        pangenome(
                "populations: 10^9 states",
                1000 * M,
                "--genomes 50 --genome-length 880M --diversity 0.001")
            .once()
            .against("genomes: a pangenome of 10^9 states"),
        new Case(
                FASTA,
                1000 * M,
                Runs.script(
                    "--driver-memory 512m generate --model pangenome --genomes 1000 --genome-length"
                        + " 1M",
                    "--diversity 0.001 -s 1 --format fasta -o",
                    runs.output()))
            .against(FASTA + ", msprime"),
        new Case(
            FASTA + ", msprime",
            1000 * M,
            Runs.words(
                requireNonNullElse(System.getenv("WDFAGEN_PYTHON"), "python3"),
                "-c",
                MSPRIME,
                runs.output())));
  }

  /** The command that writes the input x.fa. */
  static List<String> randomBases(Runs runs, long bases) {
    return Runs.script(
        "generate --model pangenome --genomes 1 --mutation-rate 0 -s 1 --genome-length",
        bases,
        "-o",
        runs.input("x.fa"));
  }

  private Case export(String name, long bases, String heap, int k) {
    return new Case(
            name,
            bases,
            Runs.script(
                "--driver-memory",
                heap,
                "export --kmer",
                k,
                runs.input("x.fa"),
                "-o",
                runs.output()))
        .after(randomBases(runs, bases));
  }

  private Case pangenome(String name, long states, String settings) {
    return new Case(
            name,
            states,
            Runs.script(
                "--driver-memory 2g generate --model pangenome --kmer 31 -s 1",
                settings,
                "-o",
                runs.output()))
        .against(RANDOM);
  }
}
