package org.wdfagen.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.UsageException;

/**
 * Reads the spec of a corpus: lines {@code key = value} under {@code [entry]} headings. In YAML,
 * TOML or JSON, a number such as 1,000,000 inside a list would silently become three.
 */
@Internal
public final class CorpusSpec {
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MAX_FAMILIES = 100_000;
  private static final Pattern HEADING = Pattern.compile("\\[(.*)]");
  private static final Pattern SETTING = Pattern.compile("([^=:]+?)\\s*[=:]\\s*(.*)");
  private static final Set<String> GLOBAL_KEYS = Set.of("seed", "sampler");
  private static final List<String> KEYS =
      List.of("seed", "sampler", "n", "m", "sigma", "replicates", "allow-unused-labels");
  private static final Map<String, String> ALIASES =
      Map.of("states", "n", "edges", "m", "alphabet", "sigma", "σ", "sigma");

  private record Setting(String value, int line) {}

  private record Section(String name, int line, Map<String, Setting> settings) {}

  private final String file;
  private final Section top = new Section("", 1, new HashMap<>());
  private final List<Section> sections = new ArrayList<>();

  private CorpusSpec(String file) {
    this.file = file;
  }

  /** Reads and checks a whole spec. */
  public static Series read(InputStream stream, String file) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Reader in = new BufferedReader(TextEncoding.open(stream))) {
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (text.append((char) c).length() > MAX_CHARACTERS) {
          throw new UsageException(file + " is too long for a spec: use grids in place of lists");
        }
      }
    }
    return parse(text.toString(), file);
  }

  static Series parse(String text, String file) {
    CorpusSpec spec = new CorpusSpec(file);
    List<String> lines =
        text.replaceAll("[\\uFEFF\\u200B\\x1A]", "").replaceAll("\\h", " ").lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      spec.addLine(lines.get(i).replaceFirst("#.*", "").strip(), i + 1);
    }
    long seed = spec.get(spec.top, "seed", null, Numbers::seed);
    Sampler sampler = spec.get(spec.top, "sampler", Sampler.TUNED.toString(), Sampler::named);
    List<Series.Entry> entries = new ArrayList<>();
    for (Section section : spec.sections.isEmpty() ? List.of(spec.top) : spec.sections) {
      spec.expand(section, entries);
    }
    return new Series(entries, seed, sampler, 0);
  }

  private void addLine(String text, int line) {
    Section section = sections.isEmpty() ? top : sections.get(sections.size() - 1);
    Matcher heading = HEADING.matcher(text);
    Matcher setting = SETTING.matcher(text);
    if (heading.matches()) {
      sections.add(new Section(heading.group(1).strip(), line, new HashMap<>()));
    } else if (setting.matches()) {
      String typed = setting.group(1).toLowerCase(Locale.ROOT).replace('_', '-');
      String key = ALIASES.getOrDefault(typed, typed);
      String value = setting.group(2).replace("\"", "");
      if (!KEYS.contains(key)) {
        throw error(
            section, line, "unknown key " + Names.quote(setting.group(1)) + ": use one of " + KEYS);
      } else if (GLOBAL_KEYS.contains(key) && !sections.isEmpty()) {
        throw error(
            section, line, key + " holds for the whole corpus: move it above the first entry");
      } else if (section.settings.put(key, new Setting(value, line)) != null) {
        throw error(section, line, key + " is given twice: join the values into one list");
      }
    } else if (!text.isEmpty()) {
      throw error(section, line, "expected 'key = value' or '[entry]', found " + Names.quote(text));
    }
  }

  private void expand(Section section, List<Series.Entry> entries) {
    List<Long> states = get(section, "n", null, CorpusSpec::absolute);
    List<Long> alphabets = get(section, "sigma", "128", CorpusSpec::absolute);
    List<SpecValues.Value> edges = get(section, "m", null, SpecValues::parse);
    long replicates = get(section, "replicates", "1", Numbers::count);
    boolean unused = get(section, "allow-unused-labels", "false", CorpusSpec::flag);
    if (entries.size() + (double) states.size() * alphabets.size() * edges.size() > MAX_FAMILIES) {
      throw error(
          section, section.line, "the corpus has over " + MAX_FAMILIES + " families: split it");
    } else if (replicates < 1) {
      throw error(section, section.line, "replicates is 0: use at least 1");
    }
    try {
      for (long n : states) {
        for (long sigma : alphabets) {
          for (SpecValues.Value m : edges) {
            Family family = new Family(n, m.at(n), Family.checkedSigma(sigma), unused);
            SeededAutomaton.checkDrawable(family);
            entries.add(new Series.Entry(family, replicates));
          }
        }
      }
    } catch (UsageException e) {
      throw error(section, section.line, String.valueOf(e.getMessage()));
    }
  }

  /** A setting of an entry, or else the one above all entries, or else the default. */
  private <T> T get(
      Section section, String key, @Nullable String fallback, Function<String, T> parse) {
    Setting setting = section.settings.getOrDefault(key, top.settings.get(key));
    if (setting == null) {
      if (fallback == null) {
        throw error(section, section.line, key + " is missing: add a line '" + key + " = ...'");
      }
      return parse.apply(fallback);
    }
    try {
      return parse.apply(setting.value);
    } catch (UsageException e) {
      throw error(section, setting.line, key + ": " + e.getMessage());
    }
  }

  private static List<Long> absolute(String text) {
    List<SpecValues.Value> values = SpecValues.parse(text);
    if (values.stream().anyMatch(SpecValues.Value::isRelative)) {
      throw new UsageException("only m may be relative to n: give numbers");
    }
    return values.stream().map(SpecValues.Value::plus).toList();
  }

  private static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new UsageException("expected true or false, found " + Names.quote(text));
    };
  }

  private UsageException error(Section section, int line, String cause) {
    String entry = section.name.isEmpty() ? "" : ", entry [" + section.name + "]";
    return new UsageException(file + ", line " + line + entry + ": " + cause);
  }
}
