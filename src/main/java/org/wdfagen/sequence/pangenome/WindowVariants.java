package org.wdfagen.sequence.pangenome;

/**
 * The variants of one window among genomes. Those that inherit it follow Ewens's sampling formula,
 * and the others have one of their own. Repeated hits are neglected.
 *
 * @param own the chance that a genome has a substitution of its own there
 * @param missing the chance that a real genome has no such window, since a split crosses it
 */
record WindowVariants(double theta, double own, double missing) {
  private static final double NEGLIGIBLE_LOG = -40;

  /** Receives a number of genomes that inherit the window, and its chance. */
  @FunctionalInterface
  private interface Outcomes {
    void accept(int heirs, double chance);
  }

  static WindowVariants of(int k, double rate, double diversity, double accessory, double missing) {
    return new WindowVariants(
        k * diversity + accessory, -StrictMath.expm1(k * StrictMath.log1p(-rate)), missing);
  }

  /** The expected number of variants in some genomes. */
  double distinct(long genomes) {
    double[] variants = new double[(int) genomes + 1];
    for (int heirs = 1; heirs <= genomes; heirs++) {
      variants[heirs] = heirs == 1 ? 1 : variants[heirs - 1] + theta / (theta + heirs - 1);
    }
    double[] sum = {(double) genomes * own * (1 - missing)};
    forEach((int) genomes, (heirs, chance) -> sum[0] += chance * variants[heirs]);
    return sum[0];
  }

  /** At index c, the expected number of variants that just c of the genomes have. */
  double[] spectrum(int genomes) {
    double[] spectrum = new double[genomes + 1];
    spectrum[1] = genomes * own * (1 - missing);
    double positive = Math.max(theta, Double.MIN_NORMAL * 1e30);
    forEach(
        genomes,
        (heirs, chance) -> {
          double variants = positive * heirs / (positive + (heirs - 1));
          for (int c = 1; c <= heirs; c++) {
            spectrum[c] += chance * variants;
            variants *= c / (c + 1.0) * (heirs - c) / (positive + (heirs - c - 1));
          }
        });
    return spectrum;
  }

  /** The binomial law of the number of heirs. */
  private void forEach(int genomes, Outcomes action) {
    double p = (1 - own) * (1 - missing);
    if (p == 1) {
      action.accept(genomes, 1);
      return;
    }
    double log = genomes * StrictMath.log1p(-p);
    for (int heirs = 1; heirs <= genomes; heirs++) {
      log += StrictMath.log((genomes - heirs + 1.0) / heirs * p / (1 - p));
      if (log > NEGLIGIBLE_LOG) {
        action.accept(heirs, StrictMath.exp(log));
      }
    }
  }
}
