package org.wdfagen.sequence.pangenome;

import org.wdfagen.Internal;

/**
 * The distinct k-mers of some genomes, by how many of the genomes have them. It is estimated from a
 * sample.
 *
 * @param kmers at index c, those that just c genomes have
 * @param windows the k-mers of all genomes, with their repeats
 * @param sampled how many of those the sample has
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record KmerSpectrum(int k, double[] kmers, double windows, long sampled) {
  public static KmerSpectrum of(RealGenomes genomes, int k) {
    KmerSample sample = new KmerSample(genomes, k);
    long[] entries = sample.sorted();
    double[] kmers = new double[genomes.count() + 1];
    double each = (double) sample.windows() / entries.length;
    for (int i = 0, holders = 0; i < entries.length; i++) {
      holders += i > 0 && entries[i] == entries[i - 1] ? 0 : 1;
      if (i + 1 == entries.length
          || (entries[i] ^ entries[i + 1]) >>> KmerSample.GENOME_BITS != 0) {
        kmers[holders] += each;
        holders = 0;
      }
    }
    return new KmerSpectrum(k, kmers, (double) sample.windows(), entries.length);
  }

  public int genomes() {
    return kmers.length - 1;
  }

  /** The mean number of distinct k-mers in {@code some} of the genomes. */
  public double distinct(int some) {
    double sum = 0;
    double missed = 1;
    for (int holders = 1; holders <= genomes(); holders++) {
      // The chance that none of a k-mer's holders is among those genomes.
      missed *= Math.max(0, genomes() - some - holders + 1.0) / (genomes() - holders + 1);
      sum += kmers[holders] * (1 - missed);
    }
    return sum;
  }

  /** The share of a genome's k-mers that repeat an earlier one. */
  public double repeated() {
    return sampled == 0 ? 0 : Math.max(0, 1 - distinct(1) * genomes() / windows);
  }

  /**
   * The shares of the k-mers that are in one genome, in two to three quarters of the genomes, and
   * in more.
   */
  public double[] shares() {
    double[] shares = new double[3];
    double all = distinct(genomes());
    for (int holders = 1; holders <= genomes(); holders++) {
      shares[holders == 1 ? 0 : 4 * holders <= 3 * genomes() ? 1 : 2] += kmers[holders] / all;
    }
    return shares;
  }
}
