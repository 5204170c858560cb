package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.io.TextEncoding;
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
  private static final List<Setting<?>> GLOBAL =
      List.of(RecipeSettings.SEED, RecipeSettings.SAMPLER);
  private static final Setting<Long> REPLICATES =
      Setting.count("replicates", "K", "The number of automata for each combination.");

  private record Line(String value, int number) {}

  private record Section(String name, int line, Map<Setting<?>, Line> lines) {}

  private final List<Setting<?>> declared =
      RecipeSettings.join(
          RecipeSettings.all(), RecipeSettings.join(List.of(REPLICATES), Extras.ALL));
  private final String file;
  private final Section top = new Section("", 1, new HashMap<>());
  private final List<Section> sections = new ArrayList<>();

  private CorpusSpec(String file) {
    this.file = file;
  }

  /** Reads and checks a whole spec. */
  public static Series read(InputStream stream, String file) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Reader in = new BufferedReader(TextEncoding.open(stream, file))) {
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
    RecipeParser global = new RecipeParser(spec.read(spec.top, GLOBAL), RecipeParser.Syntax.SPEC);
    spec.at(spec.top, 1, "", () -> global.require(RecipeSettings.SEED));
    List<Catalog.Entry> entries = new ArrayList<>();
    for (Section section : spec.sections.isEmpty() ? List.of(spec.top) : spec.sections) {
      spec.expand(section, entries);
    }
    return global.series(entries);
  }

  private void addLine(String text, int line) {
    Section section = sections.isEmpty() ? top : sections.get(sections.size() - 1);
    Matcher heading = HEADING.matcher(text);
    Matcher setting = SETTING.matcher(text);
    if (heading.matches()) {
      sections.add(new Section(heading.group(1).strip(), line, new HashMap<>()));
    } else if (setting.matches()) {
      String typed =
          setting.group(1).toLowerCase(Locale.ROOT).replace('_', '-').replace("σ", "sigma");
      Setting<?> known =
          declared.stream()
              .filter(one -> one.key().equals(typed) || one.aliases().contains(typed))
              .findFirst()
              .orElseThrow(
                  () ->
                      error(
                          section,
                          line,
                          "unknown key "
                              + Units.quote(setting.group(1))
                              + ": use one of "
                              + declared.stream().map(Setting::key).toList()));
      if (GLOBAL.contains(known) && !sections.isEmpty()) {
        throw error(
            section,
            line,
            known.key() + " holds for the whole corpus: move it above the first entry");
      } else if (section.lines.put(known, new Line(setting.group(2).replace("\"", ""), line))
          != null) {
        throw error(section, line, known.key() + " is given twice: join the values into one list");
      }
    } else if (!text.isEmpty()) {
      throw error(section, line, "expected 'key = value' or '[entry]', found " + Units.quote(text));
    }
  }

  /** Adds a family for each combination of an entry's lists. The first list varies slowest. */
  private void expand(Section section, List<Catalog.Entry> entries) {
    List<Setting<?>> lists =
        RecipeSettings.join(
            List.of(RecipeSettings.STATES, RecipeSettings.SIGMA, RecipeSettings.EDGES),
            Stream.concat(
                    Models.settings().stream()
                        .filter(setting -> setting.type() == Setting.Type.COUNT),
                    Stream.of(PatternSettings.LENGTH))
                .toList());
    Settings fixed =
        read(section, declared.stream().filter(setting -> !lists.contains(setting)).toList());
    List<Settings> combinations = List.of(fixed);
    for (Setting<?> setting : lists) {
      List<SpecValues.Value> values =
          find(section, setting, text -> values(setting, text)).orElse(List.of());
      if (entries.size() + (long) combinations.size() * values.size() > MAX_FAMILIES) {
        throw error(
            section, section.line, "the corpus has over " + MAX_FAMILIES + " families: split it");
      }
      List<Settings> before = combinations;
      combinations =
          values.isEmpty()
                  || (setting.equals(PatternSettings.LENGTH)
                      && fixed.get(PatternSettings.NUMBER).equals(Optional.of(0L)))
              ? before
              : at(
                  section,
                  section.line,
                  "",
                  () ->
                      before.stream()
                          .flatMap(
                              others -> values.stream().map(value -> with(others, setting, value)))
                          .toList());
    }
    long replicates = fixed.get(REPLICATES).orElse(1L);
    if (replicates < 1) {
      throw error(section, section.line, "replicates is 0: use at least 1");
    }
    for (Settings settings : combinations) {
      entries.add(
          new Catalog.Entry(
              at(
                  section,
                  section.line,
                  "",
                  new RecipeParser(settings, RecipeParser.Syntax.SPEC)::recipe),
              replicates));
    }
  }

  private static Settings with(Settings others, Setting<?> setting, SpecValues.Value value) {
    long n =
        value.isRelative()
            ? new RecipeParser(others, RecipeParser.Syntax.SPEC).require(RecipeSettings.STATES)
            : 0;
    refuseIf(value.at(n) < 0, setting.key() + " is below 0 at n=" + n + ": use 0 or more");
    return others.with(setting, value.at(n));
  }

  private Settings read(Section section, List<Setting<?>> settings) {
    return Settings.read(
        settings, setting -> find(section, setting, setting::normalize).flatMap(text -> text));
  }

  /** A setting of an entry, or else the one above all entries. */
  private <T> Optional<T> find(Section section, Setting<?> setting, Function<String, T> parse) {
    return Optional.ofNullable(section.lines.getOrDefault(setting, top.lines.get(setting)))
        .map(line -> at(section, line.number, setting.key() + ": ", () -> parse.apply(line.value)));
  }

  /** Runs a step, and adds the place in the spec to its refusal. */
  private <T> T at(Section section, int line, String prefix, Supplier<T> step) {
    try {
      return step.get();
    } catch (UsageException e) {
      throw error(section, line, prefix + e.getMessage());
    }
  }

  private static List<SpecValues.Value> values(Setting<?> setting, String text) {
    List<SpecValues.Value> values = SpecValues.parse(text);
    refuseIf(
        (setting.equals(RecipeSettings.STATES) || setting.equals(RecipeSettings.SIGMA))
            && values.stream().anyMatch(SpecValues.Value::isRelative),
        "n and sigma cannot be relative to n: give numbers");
    return values;
  }

  private UsageException error(Section section, int line, String cause) {
    String entry = section.name.isEmpty() ? "" : ", entry [" + section.name + "]";
    return new UsageException(file + ", line " + line + entry + ": " + cause);
  }
}
