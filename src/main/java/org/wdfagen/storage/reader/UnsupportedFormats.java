package org.wdfagen.storage.reader;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Recognizes the formats of other tools that wdfagen does not read, so that a refusal can name
 * them.
 */
final class UnsupportedFormats {
  private static final Map<String, Pattern> SIGNS =
      Map.of(
          "GraphML", Pattern.compile("(?s)\\A\\s*(<\\?xml.*)?<graphml"),
          "GFA",
              Pattern.compile(
                  "(?m)^(H\tVN:Z:|S\t\\S+\t[A-Za-z*=.]+(\t|$)|L\t\\S+\t[+-]\t\\S+\t[+-])"),
          "Timbuk", Pattern.compile("(?ms)^Ops\\b.*^Automaton\\b"),
          ".mata", Pattern.compile("(?m)^@(NFA|DFA|AFA|NFT)\\b"),
          ".ba", Pattern.compile("(?m)\\A(?:[^,\\n]*\\n)*[^,\\n{=]+,[^,\\n{=]+->[^,\\n{=]+$"));

  private UnsupportedFormats() {}

  /** Refuses a file whose first lines are in one of these formats. */
  static void refuse(String name, List<String> sample) {
    String start = String.join("\n", sample.subList(0, Math.min(sample.size(), 200)));
    new TreeMap<>(SIGNS)
        .forEach(
            (format, sign) ->
                refuseIf(
                    sign.matcher(start).find(),
                    name
                        + " is in the "
                        + format
                        + " format, which wdfagen does not read: convert it to one of "
                        + Arrays.toString(ReadOptions.InputFormat.values())));
  }
}
