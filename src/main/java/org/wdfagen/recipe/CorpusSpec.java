package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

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
      Stream.concat(
              Stream.of(
                  "seed",
                  "sampler",
                  "model",
                  "n",
                  "m",
                  "sigma",
                  "repeats",
                  "replicates",
                  "allow-unused-labels",
                  "connected",
                  "max-tries",
                  "labels"),
              Transforms.KINDS.stream().map(Transform.Kind::key))
          .toList();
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
    List<Catalog.Entry> entries = new ArrayList<>();
    for (Section section : spec.sections.isEmpty() ? List.of(spec.top) : spec.sections) {
      spec.expand(section, entries);
    }
    return new Series(entries, seed, sampler);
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
            section, line, "unknown key " + Units.quote(setting.group(1)) + ": use one of " + KEYS);
      } else if (GLOBAL_KEYS.contains(key) && !sections.isEmpty()) {
        throw error(
            section, line, key + " holds for the whole corpus: move it above the first entry");
      } else if (section.settings.put(key, new Setting(value, line)) != null) {
        throw error(section, line, key + " is given twice: join the values into one list");
      }
    } else if (!text.isEmpty()) {
      throw error(section, line, "expected 'key = value' or '[entry]', found " + Units.quote(text));
    }
  }

  private void expand(Section section, List<Catalog.Entry> entries) {
    Model model = get(section, "model", Models.DFA.name(), Models::named);
    List<Long> states = get(section, "n", null, CorpusSpec::absolute);
    List<Long> alphabets =
        get(
            section,
            "sigma",
            find(section, "labels", Labels::ofCharacters)
                .map(names -> names.text().size())
                .orElse(128)
                .toString(),
            CorpusSpec::absolute);
    List<SpecValues.Value> edges =
        get(section, "m", model.isTree() ? "n-1" : null, SpecValues::parse);
    List<SpecValues.Value> repeats =
        find(section, "repeats", SpecValues::parse)
            .orElse(List.of(new SpecValues.Value(BigDecimal.ZERO, Parameters.ANY)));
    long replicates = get(section, "replicates", "1", Numbers::count);
    boolean unused = get(section, "allow-unused-labels", "false", Numbers::flag);
    Function<Parameters, Recipe> recipe = recipe(section);
    if (entries.size() + (double) states.size() * alphabets.size() * edges.size() * repeats.size()
        > MAX_FAMILIES) {
      throw error(
          section, section.line, "the corpus has over " + MAX_FAMILIES + " families: split it");
    } else if (replicates < 1) {
      throw error(section, section.line, "replicates is 0: use at least 1");
    }
    try {
      for (long n : states) {
        for (long sigma : alphabets) {
          for (SpecValues.Value m : edges) {
            Sizes sizes = new Sizes(n, m.at(n), Family.checkedSigma(sigma), unused);
            for (SpecValues.Value r : repeats) {
              refuseIf(
                  r.isRelative() && r.at(n) < 0,
                  "repeats is below 0 at n=" + n + ": use 0 or more");
              entries.add(
                  new Catalog.Entry(
                      recipe.apply(new Parameters(model, sizes, r.at(n)).checked()), replicates));
            }
          }
        }
      }
    } catch (UsageException e) {
      throw error(section, section.line, String.valueOf(e.getMessage()));
    }
  }

  /** What an entry does with each of its families. */
  private Function<Parameters, Recipe> recipe(Section section) {
    boolean connected = get(section, "connected", "false", Numbers::flag);
    Optional<Long> tries = find(section, "max-tries", Numbers::count);
    Optional<Labels> labels = find(section, "labels", Labels::ofCharacters);
    return family -> {
      Recipe recipe =
          Recipe.of(family)
              .connected(ConnectedDraw.tries(family, connected, tries))
              .with(Transforms.of(key -> find(section, key, text -> text)))
              .with(
                  labels
                      .map(names -> names.forAlphabet(family.sizes().sigma()))
                      .orElse(Labels.NUMBERS));
      recipe.plan();
      return recipe;
    };
  }

  /** A setting, or else the default. */
  private <T> T get(
      Section section, String key, @Nullable String fallback, Function<String, T> parse) {
    return find(section, key, parse)
        .or(() -> Optional.ofNullable(fallback).map(parse))
        .orElseThrow(
            () ->
                error(section, section.line, key + " is missing: add a line '" + key + " = ...'"));
  }

  /** A setting of an entry, or else the one above all entries. */
  private <T> Optional<T> find(Section section, String key, Function<String, T> parse) {
    Setting setting = section.settings.getOrDefault(key, top.settings.get(key));
    if (setting == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(parse.apply(setting.value));
    } catch (UsageException e) {
      throw error(section, setting.line, key + ": " + e.getMessage());
    }
  }

  private static List<Long> absolute(String text) {
    List<SpecValues.Value> values = SpecValues.parse(text);
    if (values.stream().anyMatch(SpecValues.Value::isRelative)) {
      throw new UsageException("only m may be relative to n, and repeats: give numbers");
    }
    return values.stream().map(SpecValues.Value::plus).toList();
  }

  private UsageException error(Section section, int line, String cause) {
    String entry = section.name.isEmpty() ? "" : ", entry [" + section.name + "]";
    return new UsageException(file + ", line " + line + entry + ": " + cause);
  }
}
