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
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
public final class CorpusSpec {
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MAX_FAMILIES = 100_000;
  private static final Pattern HEADING = Pattern.compile("\\[(.*)]");
  private static final Pattern SETTING = Pattern.compile("([^=:]+?)\\s*[=:]\\s*(.*)");
  private static final List<Setting<?>> GLOBAL =
      List.of(RecipeSettings.SEED, RecipeSettings.SAMPLER);
  private static final Setting<Long> REPLICATES =
      Setting.count("replicates", "K", "The number of automata for each combination.");

  private static final Setting<Boolean> SAME_SEED =
      Setting.flag("same-seed", "Give all combinations of a replicate one seed.");

  /** One value of each list of an entry. */
  private record Combination(Section section, Settings settings) {}

  private record Line(String value, int number) {}

  private record Section(String name, int line, Map<Setting<?>, Line> lines) {}

  private final List<Setting<?>> declared =
      RecipeSettings.join(
          RecipeSettings.all(),
          RecipeSettings.join(
              RecipeSettings.join(List.of(REPLICATES, SAME_SEED), OutputSettings.ALL),
              LikeSettings.ALL));
  private final List<Combination> combinations = new ArrayList<>();
  private final String file;
  private final String text;
  private final Section top = new Section("", 1, new HashMap<>());
  private final List<Section> sections = new ArrayList<>();

  private CorpusSpec(String text, String file) {
    this.text = text;
    this.file = file;
  }

  /** Reads a whole spec, and checks its keys and values. */
  public static CorpusSpec read(InputStream stream, String file) throws IOException {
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

  static CorpusSpec parse(String text, String file) {
    CorpusSpec spec = new CorpusSpec(text, file);
    List<String> lines =
        text.replaceAll("[\\uFEFF\\u200B\\x1A]", "").replaceAll("\\h", " ").lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      spec.addLine(lines.get(i).replaceFirst("#.*", "").strip(), i + 1);
    }
    RecipeParser global = new RecipeParser(spec.read(spec.top, GLOBAL), RecipeParser.Syntax.SPEC);
    spec.at(spec.top, 1, "", () -> global.require(RecipeSettings.SEED));
    (spec.sections.isEmpty() ? List.of(spec.top) : spec.sections).forEach(spec::expand);
    return spec;
  }

  /** The spec as it was read. */
  public String text() {
    return text;
  }

  /** The settings of each family that is to be like an input. */
  public List<Settings> likes() {
    return combinations.stream()
        .map(Combination::settings)
        .filter(settings -> settings.has(LikeSettings.INPUT))
        .toList();
  }

  /**
   * Checks the families, and returns their automata.
   *
   * @param measure gives the plain settings of a family for one of {@link #likes}
   */
  public Series series(UnaryOperator<Settings> measure) {
    List<Catalog.Entry> entries = new ArrayList<>();
    Map<Integer, Long> inSection = new HashMap<>();
    for (Combination each : combinations) {
      long replicates = each.settings.get(REPLICATES).orElse(1L);
      long before = inSection.merge(each.section.line, replicates, Long::sum) - replicates;
      entries.add(
          at(
              each.section,
              each.section.line,
              "",
              () ->
                  new Catalog.Entry(
                      new RecipeParser(plain(each.settings, measure), RecipeParser.Syntax.SPEC)
                          .recipe(),
                      replicates,
                      each.section.name,
                      each.settings.has(SAME_SEED) ? before : 0)));
    }
    return new RecipeParser(read(top, GLOBAL), RecipeParser.Syntax.SPEC).series(entries);
  }

  private Settings plain(Settings given, UnaryOperator<Settings> measure) {
    if (!given.has(LikeSettings.INPUT)) {
      refuseIf(
          !given.only(LikeSettings.ALL).isEmpty(),
          given.only(LikeSettings.ALL).values().keySet()
              + " say how an input is read: add a line 'like = PATH', or drop them");
      return given;
    }
    List<Setting<?>> measured = LikeSettings.measured();
    Settings family = measure.apply(given.only(RecipeSettings.join(LikeSettings.ALL, measured)));
    return Settings.read(
        declared, setting -> (measured.contains(setting) ? family : given).text(setting));
  }

  private void addLine(String text, int line) {
    refuseIf(text.indexOf(0) >= 0, file + ": " + TextEncoding.ZERO_BYTE);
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
  private void expand(Section section) {
    List<Setting<?>> lists =
        RecipeSettings.join(
            List.of(RecipeSettings.STATES, RecipeSettings.SIGMA, RecipeSettings.EDGES),
            Stream.concat(
                    Models.settings().stream()
                        .filter(
                            setting ->
                                setting.type() == Setting.Type.COUNT
                                    || setting.type() == Setting.Type.SHARE),
                    Stream.of(PatternSettings.LENGTH, PatternSettings.ERROR_RATE))
                .toList());
    Settings fixed =
        read(section, declared.stream().filter(setting -> !lists.contains(setting)).toList());
    List<Settings> expanded = List.of(fixed);
    for (Setting<?> setting : lists) {
      List<UnaryOperator<Settings>> values =
          find(section, setting, text -> values(setting, text)).orElse(List.of());
      if (combinations.size() + (long) expanded.size() * values.size() > MAX_FAMILIES) {
        throw error(
            section, section.line, "the corpus has over " + MAX_FAMILIES + " families: split it");
      }
      List<Settings> before = expanded;
      expanded =
          values.isEmpty()
                  || (PatternSettings.ALL.contains(setting)
                      && fixed.get(PatternSettings.NUMBER).equals(Optional.of(0L)))
              ? before
              : at(
                  section,
                  section.line,
                  "",
                  () ->
                      before.stream()
                          .flatMap(others -> values.stream().map(value -> value.apply(others)))
                          .toList());
    }
    long replicates = fixed.get(REPLICATES).orElse(1L);
    if (replicates < 1) {
      throw error(section, section.line, "replicates is 0: use at least 1");
    }
    expanded.forEach(settings -> combinations.add(new Combination(section, settings)));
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

  /** For each value of a list, the function that adds it to the other settings. */
  private static List<UnaryOperator<Settings>> values(Setting<?> setting, String text) {
    if (setting.type() == Setting.Type.SHARE) {
      return SpecValues.items(text).stream()
          .map(item -> setting.normalize(item).orElseThrow())
          .<UnaryOperator<Settings>>map(item -> others -> others.with(setting, item))
          .toList();
    }
    List<SpecValues.Value> values = SpecValues.parse(text);
    refuseIf(
        (setting.equals(RecipeSettings.STATES) || setting.equals(RecipeSettings.SIGMA))
            && values.stream().anyMatch(SpecValues.Value::isRelative),
        "n and sigma cannot be relative to n: give numbers");
    return values.stream()
        .<UnaryOperator<Settings>>map(value -> others -> with(others, setting, value))
        .toList();
  }

  private UsageException error(Section section, int line, String cause) {
    String entry = section.name.isEmpty() ? "" : ", entry [" + section.name + "]";
    return new UsageException(file + ", line " + line + entry + ": " + cause);
  }
}
