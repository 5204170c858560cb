package org.wdfagen.cli.command;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The commands by name, in the order of the help. */
public final class Commands {
  private static final Map<String, Supplier<Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    // A constructor reference would load its class at once.
    COMMANDS.put("generate", () -> new GenerateCommand());
    COMMANDS.put("verify", () -> new VerifyCommand());
    COMMANDS.put("sort", () -> new SortCommand());
    COMMANDS.put("match", () -> new MatchCommand());
    COMMANDS.put("patterns", () -> new PatternsCommand());
    COMMANDS.put("lcp", () -> new LcpCommand());
    COMMANDS.put("count", () -> new CountCommand());
    COMMANDS.put("corpus", () -> new CorpusCommand());
    COMMANDS.put("sql", () -> new SqlCommand());
    COMMANDS.put("stats", () -> new StatsCommand());
    COMMANDS.put("export", () -> new ExportCommand());
    COMMANDS.put("draw", () -> new DrawCommand());
    COMMANDS.put("sweep", () -> new SweepCommand());
  }

  private Commands() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(COMMANDS.keySet());
  }

  /** A new command with no option parsed, if one has the name. */
  public static Optional<Subcommand> named(String name) {
    return Optional.ofNullable(COMMANDS.get(name)).map(Supplier::get);
  }
}
