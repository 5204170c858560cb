package org.wdfagen.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.Family;
import org.wdfagen.format.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "count",
    description =
        "Count the Wheeler DFAs of a family, or without -m those of all numbers of edges.")
final class CountCommand implements Callable<Integer> {
  private static final MathContext DIGITS = new MathContext(12);

  private final Console console;
  @Mixin FamilyOptions sizes = new FamilyOptions();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  CountCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    boolean summed = sizes.edges == null;
    Family family = summed ? sizes.sparsest() : sizes.family();
    double log2 = summed ? Counts.log2OverEdges(family) : Counts.log2(family);
    long m = summed ? Counts.commonestEdges(family) : family.m();
    Optional<String> exact =
        (summed ? Counts.exactOverEdges(family) : Counts.exact(family)).map(BigInteger::toString);
    ObjectNode result =
        Json.object().put("n", family.n()).put("m", sizes.edges).put("sigma", family.sigma());
    result.put("allowUnusedLabels", family.allowUnusedLabels()).put("count", exact.orElse(null));
    result.put("log2", log2).put("bitsPerEdge", log2 / (double) m);
    List<String> lines = new ArrayList<>();
    lines.add(exact.orElse("about 2^" + rounded(log2) + " (too large to work out exactly)"));
    lines.add("log2          " + rounded(log2));
    lines.add(
        "bits an edge  "
            + rounded(log2 / (double) m)
            + (summed ? " (at m=" + m + ", where the counts peak)" : ""));
    if (summed) {
      result.put("commonestM", m);
    }
    if (summed && !family.allowUnusedLabels()) {
      double lower = Counts.lowerBound(family.n(), family.sigma());
      Double upper =
          family.sigma() < family.n() - 1 ? Counts.upperBound(family.n(), family.sigma()) : null;
      result.put("log2LowerBound", lower).put("log2UpperBound", upper);
      lines.add("lower bound   " + rounded(lower));
      lines.add(
          "upper bound   " + (upper == null ? "none: the paper's needs σ < n-1" : rounded(upper)));
    }
    if (json) {
      console.out().write(Json.toBytes(result));
    } else {
      lines.forEach(console::print);
    }
    return 0;
  }

  private static String rounded(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).round(DIGITS);
    // Zeros before the point would pass for digits that are known.
    return digits.scale() < 0 && value >= 1e12
        ? digits.toString()
        : digits.stripTrailingZeros().toPlainString();
  }
}
