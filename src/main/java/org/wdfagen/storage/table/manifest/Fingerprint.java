package org.wdfagen.storage.table.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;

/**
 * Names the contents of an unfinished corpus, so that only the same spec resumes it. The text that
 * is hashed is that of release 1.0 and must stay so: a new setting adds to it only where it is
 * used.
 */
public final class Fingerprint {
  private Fingerprint() {}

  public static String of(TableSpec spec) {
    Series series = spec.series();
    String text =
        "{'format':'wdfagen','formatVersion':1,'kind':'corpus','sampler':'%s','seed':'%s','families':[%s],'shuffledStates':false,'partitionByLabel':false,'encoding':'%s','compression':'%s'}"
            .formatted(
                series.sampler(),
                series.seed(),
                series.catalog().entries().stream()
                    .map(Fingerprint::describe)
                    .collect(Collectors.joining(",")),
                JsonFields.lower(spec.format().encoding()),
                JsonFields.lower(spec.format().compression()));
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.replace('\'', '"').getBytes(UTF_8)),
              0,
              16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  private static String describe(Catalog.Entry entry) {
    Sizes sizes = entry.sizes();
    return "{'n':%s,'m':%s,'sigma':%s,'allowUnusedLabels':%s,'count':%s,'range':{'from':0,'to':%s}}"
            .formatted(
                sizes.n(),
                sizes.m(),
                sizes.sigma(),
                sizes.allowUnusedLabels(),
                entry.count(),
                sizes.m())
        + String.join(" ", entry.recipe().options());
  }
}
