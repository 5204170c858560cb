package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wdfagen.bits.Search;
import org.wdfagen.recipe.model.LabelConstraints;
import org.wdfagen.recipe.model.PangenomeModel;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.pangenome.ExpectedKmers;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.sequence.pangenome.KmerSpectrum;
import org.wdfagen.sequence.pangenome.RateFit;
import org.wdfagen.sequence.pangenome.RealGenomes;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Fits the settings of a pangenome to real genomes. The rates are those at the input's own number
 * and length, whatever is then drawn.
 */
public final class PangenomeFit {
  private static final List<Setting<BigDecimal>> RATES =
      List.of(PangenomeModel.RATE, PangenomeModel.DIVERSITY, PangenomeModel.ACCESSORY);

  /**
   * The lengths of the k-mers that are fitted, and of those that show the repeats and are reported,
   * in bases.
   */
  private static final List<Integer> FITTED = List.of(21, 63, 255);

  private static final int REPORTED = 31;
  private static final int FEW_SAMPLES = 500;
  private static final MathContext DIGITS = new MathContext(3);

  /** A drawn n is within a tenth of the wanted one, but for this many standard deviations. */
  private static final double DEVIATIONS = 4;

  private final long genomes;
  private final double length;
  private final String letters;
  private final List<Long> weights;
  private final KmerSpectrum reported;
  private final List<KmerSpectrum> spectra;

  /** The fitted settings, by the rates that were given. */
  private final Map<Settings, Settings> fits = new HashMap<>();

  private final Set<Settings> shown = new HashSet<>();

  /** Samples the genomes, which are not needed afterwards. */
  public PangenomeFit(RealGenomes real) {
    genomes = real.count();
    length = real.length();
    letters = real.letters();
    weights = real.weights();
    List<KmerSpectrum> all =
        Stream.concat(Stream.of(REPORTED), FITTED.stream())
            .parallel()
            .map(bases -> KmerSpectrum.of(real, real.lengthLike(bases)))
            .toList();
    reported = all.get(0);
    // Most windows of a length must be whole for it to tell anything.
    spectra =
        all.stream()
            .skip(1)
            .filter(spectrum -> spectrum.windows() > length * (double) genomes / 2)
            .toList();
    refuseIf(
        spectra.isEmpty() || reported.sampled() == 0,
        "the sequences are too short, or too often split, to fit a pangenome to their "
            + reported.k()
            + "-mers: drop --model pangenome for a plain --like");
  }

  /**
   * The given settings, completed by fitted ones. n, if it is given, is replaced by the length that
   * gives it.
   */
  public Settings complete(Settings given, Monitor monitor) {
    refuseIf(
        given.has(RecipeSettings.EDGES), "m of a pangenome follows from its sequences: drop it");
    refuseIf(
        given.has(RecipeSettings.STATES) && given.has(PangenomeModel.LENGTH),
        "n and genome-length both set the size: drop one");
    Settings fitted =
        fits.computeIfAbsent(
            given.only(
                RecipeSettings.join(
                    List.copyOf(RATES),
                    List.of(PangenomeModel.DUPLICATED, PangenomeModel.BLOCK_LENGTH))),
            fixed -> fit(fixed, monitor));
    Settings settings =
        Settings.read(
                RecipeSettings.all(), setting -> given.text(setting).or(() -> fitted.text(setting)))
            .without(RecipeSettings.STATES)
            .with(RecipeSettings.LABELS, letters);
    Settings sized =
        given
            .get(RecipeSettings.STATES)
            .map(states -> settings.with(PangenomeModel.LENGTH, lengthFor(settings, states)))
            .orElse(settings);
    if (shown.add(fitted)) {
      report(fitted, monitor);
    }
    return sized;
  }

  private Settings fit(Settings fixed, Monitor monitor) {
    double[] rates =
        RATES.stream()
            .mapToDouble(rate -> fixed.get(rate).map(BigDecimal::doubleValue).orElse(Double.NaN))
            .toArray();
    if (genomes == 1 && !fixed.has(PangenomeModel.RATE) && !fixed.has(PangenomeModel.DIVERSITY)) {
      monitor.warn(
          "one genome shows no variation, so all that are drawn are equal: give several, or add"
              + " --diversity");
    } else if (genomes > 1) {
      // Two genomes do not tell their own substitutions from shared ones.
      rates[0] = genomes == 2 && Double.isNaN(rates[0]) && Double.isNaN(rates[1]) ? 0 : rates[0];
      rates = new RateFit(spectra, length).fit(rates);
    }
    Settings settings =
        fixed
            .with(PangenomeModel.GENOMES, genomes)
            .with(PangenomeModel.LENGTH, Math.round(length))
            .with(
                LabelConstraints.WEIGHTS,
                weights.stream().map(String::valueOf).collect(Collectors.joining(",")));
    for (int i = 0; i < rates.length; i++) {
      // A rate is dropped if no event would be expected in all genomes.
      double events =
          rates[i]
              * (double) genomes
              * length
              / (i == 2
                  ? Math.min(length, (double) PangenomeModel.population(fixed).blockLength())
                  : 1);
      settings =
          settings.has(RATES.get(i))
              ? settings
              : settings.with(RATES.get(i), rounded(events > 0.1 ? rates[i] : 0));
    }
    if (!settings.has(PangenomeModel.DUPLICATED)) {
      double room =
          Math.max(
              0.49, 0.99 - (double) PangenomeModel.population(settings).blockLength() / length);
      settings =
          settings.with(
              PangenomeModel.DUPLICATED,
              rounded(reported.repeated() < 1e-4 ? 0 : Math.min(room, reported.repeated())));
    }
    return settings;
  }

  private void report(Settings settings, Monitor monitor) {
    if (genomes > 1 && reported.shares()[0] > 0.95) {
      monitor.warn(
          "the genomes share almost no k-mers: if they are the reads or contigs of one, give a file"
              + " for each genome, or use a plain --like");
    }
    if (reported.sampled() < reported.windows() && reported.sampled() / genomes < FEW_SAMPLES) {
      monitor.warn(
          "each genome has few k-mers in the sample, so the rates are rough: fit them to 1,000"
              + " genomes or fewer");
    }
    int k = reported.k();
    double[] kmers =
        Arrays.stream(PangenomeModel.expected(settings, letters.length()).spectrum(k))
            .map(each -> each * (length - k + 1))
            .toArray();
    String row = "%-9s %14s %14s %14s %8s %8s";
    monitor.say(
        row.formatted(
            Units.count(genomes, "genome", "genomes"),
            "length",
            k + "-mers",
            "in one genome",
            "in some",
            "in most"));
    for (KmerSpectrum spectrum : List.of(reported, new KmerSpectrum(k, kmers, 0, 0))) {
      List<String> shares =
          Arrays.stream(spectrum.shares())
              .mapToObj(share -> Math.round(100 * share) + "%")
              .toList();
      monitor.say(
          row.formatted(
              spectrum.sampled() > 0 ? "real" : "expected",
              Units.count(Math.round(length)),
              Units.count(Math.round(spectrum.distinct((int) genomes))),
              shares.get(0),
              shares.get(1),
              shares.get(2)));
    }
  }

  private long lengthFor(Settings settings, long states) {
    SequenceGraph graph = PangenomeModel.graph(settings, letters.length());
    refuseIf(
        graph.isTrie() || graph.minCount() > 1,
        "n is not known beforehand for a trie, or with min-count: give genome-length in its place");
    Genomes.checkCount(settings.get(PangenomeModel.GENOMES).orElseThrow());
    ExpectedKmers expected = PangenomeModel.expected(settings, letters.length());
    int k = graph.stateLength();
    double all = StrictMath.pow(letters.length(), k);
    refuseIf(
        states > all / 100,
        "so many states would share strings of "
            + k
            + " letters by chance: raise K, lower n, or give genome-length in its place");
    double perLetter = graph.strands() * expected.atOnePlace(k);
    long least =
        Search.first(
            10L * graph.k(),
            Genomes.MAX_LENGTH,
            tried -> DEVIATIONS * expected.spread(k, tried) + expected.rounding(k, tried) <= 0.1);
    long wanted = Math.round((double) states / perLetter);
    refuseIf(
        wanted < least,
        "genomes this short vary too much to come within 10% of n = "
            + states
            + ": use an n of "
            + (long) Math.ceil((double) least * perLetter)
            + " or more, or give genome-length in its place");
    return wanted;
  }

  private static String rounded(double rate) {
    return new BigDecimal(rate).round(DIGITS).stripTrailingZeros().toPlainString();
  }
}
