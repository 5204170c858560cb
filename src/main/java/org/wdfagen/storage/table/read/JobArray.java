package org.wdfagen.storage.table.read;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * The tables that the jobs of an array have written into one directory, viewed as a single table.
 *
 * @param manifest the whole automaton, and all files by their paths from the parent directory
 * @param layout where each row lies
 * @param faults the ranges that no job, or more than one, has written
 */
record JobArray(Manifest manifest, RowLayout layout, List<String> faults) {
  /** Joins the finished tables in a directory, by their names. */
  static JobArray of(String name, SortedMap<String, Manifest> parts) {
    TableSpec first = requireNonNull(parts.get(parts.firstKey())).spec();
    Recipe whole = whole(first);
    List<RowLayout.Stripe> stripes = new ArrayList<>();
    parts.forEach(
        (directory, part) -> {
          TableSpec other = part.spec();
          refuseIf(
              !Set.of(TableSpec.Kind.SINGLE, TableSpec.Kind.COUNTED).contains(other.kind())
                  || !whole.transforms().isEmpty(),
              name
                  + " holds tables that are not ranges of one drawn automaton, such as "
                  + directory
                  + ": give one table's directory");
          refuseIf(
              !whole(other).with(whole.labels()).equals(whole)
                  || other.kind() != first.kind()
                  || other.stored().size() != first.stored().size()
                  || other.series().seed() != first.series().seed()
                  || other.series().sampler() != first.series().sampler(),
              name
                  + " is not a job array, since "
                  + parts.firstKey()
                  + " and "
                  + directory
                  + " hold different automata: give one table's directory, or give all jobs the"
                  + " same options and seed");
          stripes.add(
              new RowLayout.Stripe(
                  other.range(0),
                  part.files().stream().map(file -> file.under(directory)).toList()));
        });
    stripes.sort(Comparator.comparingLong(stripe -> stripe.range().from()));
    List<StoredFile> files = stripes.stream().flatMap(stripe -> stripe.files().stream()).toList();
    long count = first.stored().size();
    Series series =
        new Series(
            List.of(new Catalog.Entry(whole, count)),
            first.series().seed(),
            first.series().sampler());
    return new JobArray(
        new Manifest(
            TableSpec.of(series, first.kind(), first.byLabel(), first.format()), files, List.of()),
        count == 1 ? RowLayout.of(files) : new RowLayout(stripes, whole.sizes().m()),
        faults(parts, whole.sizes().m()));
  }

  private static Recipe whole(TableSpec part) {
    Recipe recipe = part.series().catalog().recipe(0);
    return recipe.with(recipe.sizes().allEdges());
  }

  private static List<String> faults(Map<String, Manifest> parts, long m) {
    Function<String, EdgeRange> range =
        directory -> requireNonNull(parts.get(directory)).spec().range(0);
    List<String> missing = new ArrayList<>();
    List<String> doubled = new ArrayList<>();
    long covered = 0;
    String furthest = "";
    for (String directory :
        parts.keySet().stream()
            .sorted(Comparator.comparingLong(each -> range.apply(each).from()))
            .toList()) {
      EdgeRange own = range.apply(directory);
      if (own.from() > covered) {
        missing.add(covered + ":" + own.from());
      } else if (own.from() < covered) {
        doubled.add(
            own.from()
                + ":"
                + Math.min(covered, own.to())
                + " (in "
                + furthest
                + " and "
                + directory
                + ")");
      }
      furthest = own.to() > covered ? directory : furthest;
      covered = Math.max(covered, own.to());
    }
    if (covered < m) {
      missing.add(covered + ":" + m);
    }
    List<String> faults = new ArrayList<>();
    if (!missing.isEmpty()) {
      faults.add(
          "no finished job has the edges "
              + String.join(", ", missing)
              + ": run generate with each as its --range");
    }
    if (!doubled.isEmpty()) {
      faults.add(
          "two jobs have the edges "
              + String.join(", ", doubled)
              + ": delete one, or run it again with another --range");
    }
    return faults;
  }
}
