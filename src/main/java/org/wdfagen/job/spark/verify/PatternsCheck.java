package org.wdfagen.job.spark.verify;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.analysis.search.PatternMatcher;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.FinalStatesReader;
import org.wdfagen.storage.table.read.PatternTableReader;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.storage.table.read.StoredSideTables;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Matches the patterns of a corpus against its stored automata again, in a task for each file. */
record PatternsCheck(
    CopiedBroadcast<Storage> storage, URI directory, StoredRows rows, Manifest manifest)
    implements Serializable {
  /** A larger index may not fit an executor. */
  private static final long MAX_INDEX_BYTES = 100 << 20;

  /** A task sorts the edges of a shuffled automaton on its own. */
  private static final long MAX_SHUFFLED_EDGES = 1 << 26;

  private static final int BATCH = 1 << 12;

  /**
   * The faults in a file, the number of its rows for each automaton, and the maximal matches of
   * those.
   */
  private record Result(Findings findings, Map<Long, Long> counts, MaximalDigests maximal)
      implements Serializable {}

  static void run(Cluster cluster, StoredTable table, Findings findings) {
    Manifest manifest = table.manifest();
    if (manifest.patternFiles().isEmpty()) {
      return;
    }
    CopiedBroadcast<PatternsCheck> check =
        cluster
            .broadcasts()
            .share(
                new PatternsCheck(
                    cluster.broadcasts().storage(),
                    table.path().toUri(),
                    cluster.broadcasts().share(table.rows()),
                    manifest),
                PatternsCheck.class);
    Map<Long, Long> counts = new HashMap<>();
    MaximalDigests maximal = new MaximalDigests();
    for (Result result :
        cluster
            .jobs()
            .run(
                "verify the patterns",
                manifest.patternFiles().size(),
                i -> {
                  String name = PatternTable.NAME + "/" + manifest.patternFiles().get(i).name();
                  return progress -> check.get().check(name, progress);
                },
                Result.class)) {
      findings.addAll(result.findings);
      maximal.addAll(result.maximal);
      result.counts.forEach((id, count) -> counts.merge(id, count, Long::sum));
    }
    Catalog stored = table.spec().stored();
    storedMaximal(cluster, table).forEach(maximal::addAll);
    maximal
        .differing()
        .filter(id -> id < 0 || id >= stored.size() || canCheck(stored.recipe(id)))
        .forEach(id -> findings.add(Rule.ANSWERS, id, "its maximal matches are wrong"));
    stored
        .automata(recipe -> PatternTable.rowsOf(recipe) > 0)
        .filter(id -> counts.getOrDefault(id, 0L) != PatternTable.rowsOf(stored.recipe(id)))
        .forEach(
            id ->
                findings.add(
                    Rule.ANSWERS,
                    id,
                    "it has "
                        + counts.getOrDefault(id, 0L)
                        + " patterns, not "
                        + PatternTable.rowsOf(stored.recipe(id))));
  }

  private static List<MaximalDigests> storedMaximal(Cluster cluster, StoredTable table) {
    List<StoredFile> files = table.manifest().maximalFiles();
    CopiedBroadcast<Storage> storage = cluster.broadcasts().storage();
    return files.isEmpty()
        ? List.of()
        : cluster
            .jobs()
            .run(
                "verify the maximal matches",
                files.size(),
                i -> {
                  URI file = Storage.child(table.path(), files.get(i).name()).toUri();
                  return progress -> MaximalDigests.ofStored(storage.get(), new Path(file));
                },
                MaximalDigests.class);
  }

  /** What has been checked, as the end of a summary. */
  static String remarks(TableSpec spec) {
    long all = spec.stored().automata(recipe -> PatternTable.rowsOf(recipe) > 0).count();
    long checked =
        spec.stored()
            .automata(recipe -> PatternTable.rowsOf(recipe) > 0 && canCheck(recipe))
            .count();
    return (checked == 0
            ? ""
            : "; the answers to the patterns"
                + (spec.stored()
                        .automata(
                            recipe ->
                                recipe.output().has(OutputSettings.MAXIMAL) && canCheck(recipe))
                        .findAny()
                        .isPresent()
                    ? ", and any maximal matches,"
                    : "")
                + " are true for "
                + Units.count(checked, "automaton", "automata"))
        + (checked == all
            ? ""
            : "; the answers were not checked for "
                + Units.count(all - checked)
                + " of a larger size, but match computes them");
  }

  private static boolean canCheck(Recipe recipe) {
    return InMemoryIndex.bytes(recipe.sizes()) <= MAX_INDEX_BYTES
        && (recipe.transforms().keepsOrder() || recipe.sizes().m() <= MAX_SHUFFLED_EDGES);
  }

  private Result check(String name, LongConsumer progress) throws IOException {
    TableSpec spec = manifest.spec();
    Result result = new Result(new Findings(), new HashMap<>(), new MaximalDigests());
    try (rows;
        FinalStatesReader finals =
            new FinalStatesReader(
                new StoredSideTables(storage.get(), new Path(directory), manifest));
        PatternTableReader file =
            new PatternTableReader(storage.get(), Storage.child(new Path(directory), name))) {
      for (Group row = file.nextRow(); row != null; ) {
        long id = row.getLong("automaton", 0);
        if (id < 0
            || id >= spec.stored().size()
            || PatternTable.rowsOf(spec.stored().recipe(id)) == 0) {
          result.findings.add(Rule.ANSWERS, id, "the manifest gives it no patterns");
          break;
        }
        Recipe recipe = spec.stored().recipe(id);
        Heap.Reservation memory =
            Heap.reserve(canCheck(recipe) ? InMemoryIndex.bytes(recipe.sizes()) : 0);
        try (memory) {
          SearchIndex index = canCheck(recipe) ? index(id, finals) : null;
          while (row != null && row.getLong("automaton", 0) == id) {
            List<Group> batch = new ArrayList<>();
            for (int most =
                    index == null
                        ? 1
                        : Math.min(
                            BATCH,
                            index.maximalBatchSize(
                                PatternSettings.of(recipe).orElseThrow().length()));
                row != null && row.getLong("automaton", 0) == id && batch.size() < most;
                row = file.nextRow()) {
              batch.add(row);
            }
            result.counts.merge(id, (long) batch.size(), Long::sum);
            if (index != null) {
              compare(id, index, batch, result);
            }
            progress.accept(0);
          }
        }
      }
    }
    return result;
  }

  private SearchIndex index(long id, FinalStatesReader reader) {
    TableSpec spec = manifest.spec();
    Recipe recipe = spec.stored().recipe(id);
    // A version with no table of states has only the seed's word for the final ones.
    FinalStates finals =
        manifest.hasSideTables() ? reader.read(id) : spec.storingFinals(true).finals(id);
    Edges stored = StoredAutomaton.of(rows, spec, id);
    Edges ordered =
        spec.renaming(id)
            .<Edges>map(names -> RenamedEdges.sortedOnEachRead(stored, names.inverse()))
            .orElse(stored);
    return SearchIndex.of(
        Graph.of(ordered, recipe.parameters().traits("", "")).with(finals),
        PatternSettings.of(recipe).orElseThrow().labels(),
        OrderedTasks.allCores(),
        Monitor.SILENT);
  }

  private void compare(long id, SearchIndex index, List<Group> batch, Result result) {
    Recipe recipe = manifest.spec().stored().recipe(id);
    boolean fromSource = PatternSettings.of(recipe).orElseThrow().fromSource();
    Alphabet alphabet = new Alphabet(Labels.NUMBERS, index.usedLabels());
    int[][] patterns =
        batch.stream()
            .map(row -> alphabet.parse(row.getString("pattern", 0), false).labels())
            .toArray(int[][]::new);
    for (MaximalSearch.Row match :
        recipe
            .output()
            .get(OutputSettings.MAXIMAL)
            .map(least -> MaximalSearch.find(index, patterns, least))
            .orElse(List.of())) {
      result.maximal.add(id, batch.get(match.pattern()).getLong("id", 0), match);
    }
    try (PatternMatcher matcher = new PatternMatcher(index, fromSource)) {
      Matches found = matcher.match(patterns);
      for (int i = 0; i < batch.size(); i++) {
        Group row = batch.get(i);
        boolean hasVerdict =
            row.getType().containsField("accepted") && row.getFieldRepetitionCount("accepted") > 0;
        if (row.getLong("from", 0) != found.from(i)
            || row.getLong("to", 0) != found.to(i)
            || row.getLong("count", 0) != found.to(i) - found.from(i)
            || (fromSource
                ? !hasVerdict
                    || row.getBoolean("accepted", 0) != index.accepts(found.from(i), found.to(i))
                : hasVerdict && manifest.hasNullAnswers())) {
          result.findings.add(
              Rule.ANSWERS, id, "those of pattern " + row.getLong("id", 0) + " are wrong");
        }
      }
    }
  }
}
