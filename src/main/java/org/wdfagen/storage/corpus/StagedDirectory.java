package org.wdfagen.storage.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The life cycle of a directory of automata: plan, stage, check and commit. A subclass says only
 * how its pieces are recorded and named.
 *
 * <p>The directory has a record that lists its files, and a mark that says that it is complete. At
 * every moment, a file that the record lists is either right or missing. So after a failure at any
 * step, the next run needs only to write the pieces that are neither in place nor staged.
 */
public abstract class StagedDirectory<P extends Piece> {
  private static final Pattern KEY = Pattern.compile("(\\d{1,18})-(\\d{1,18})-[0-9a-f]{32}");
  private static final String OWNER = "owner";
  private static final String READY = "ready";

  protected final FileTree tree;
  protected final String root;
  protected final Series series;
  private final Layout layout;
  private final String staging;
  private final byte[] runId = UUID.randomUUID().toString().getBytes(UTF_8);

  /** The pieces that are done, by their first automata. */
  private final NavigableMap<Long, Located<P>> done = new ConcurrentSkipListMap<>();

  private boolean complete;
  private boolean outdated;

  /**
   * What tells the kinds of directory apart.
   *
   * @param noun what messages call it
   * @param record the name of the file that lists the others
   * @param mark the name of the file that is there only while the directory is complete
   * @param format how the automata are stored
   */
  public record Layout(String noun, String record, String mark, Object format) {}

  private record Located<P>(P piece, String directory) {}

  protected StagedDirectory(FileTree tree, String root, Series series, Layout layout) {
    this.tree = tree;
    this.root = root;
    this.series = series;
    this.layout = layout;
    staging = root + "/" + DirectoryKind.UNFINISHED;
  }

  /** The piece whose record lies in a staging directory, unless that is missing or damaged. */
  protected abstract Optional<P> readStaged(String directory, Span automata, String key)
      throws IOException;

  /** The pieces that the directory's record lists. */
  protected abstract List<P> recorded() throws IOException;

  /** False for a piece that an earlier release wrote, and that cannot lie beside new ones. */
  protected boolean isCurrent(P piece) {
    return true;
  }

  /** False for a piece whose files have their sizes, but are found to have other contents. */
  protected boolean isUnaltered(P piece, String directory) throws IOException {
    return true;
  }

  /**
   * The paths of the files and directories that wdfagen wrote there, but for the record and what is
   * staged.
   */
  protected abstract Collection<String> ownFiles() throws IOException;

  /**
   * Step 1, which has no effects: finds the pieces that can be kept, and refuses a request that
   * would discard others.
   */
  protected final void plan(boolean overwrite) throws IOException {
    List<P> recorded = overwrite ? List.of() : recorded();
    boolean isOther = !recorded.stream().allMatch(piece -> isWanted(piece.automata(), piece.key()));
    refuseIf(
        isOther && isFinished(),
        root
            + " holds a "
            + layout.noun
            + " whose automata or format differ from the start of this spec: add new entries only"
            + " at the end, choose another path, or add --overwrite to replace it");
    for (P piece : recorded) {
      keepIfWhole(piece, root);
    }
    complete = isComplete();
    outdated = !complete && done.values().removeIf(kept -> !isCurrent(kept.piece));
    boolean hasOthers = false;
    for (String name : tree.list(staging)) {
      Matcher key = KEY.matcher(name);
      Optional<P> piece =
          !key.matches()
              ? Optional.empty()
              : readStaged(
                  staging + "/" + name,
                  new Span(Long.parseLong(key.group(1)), Long.parseLong(key.group(2))),
                  name);
      if (piece.isPresent() && isWanted(piece.get().automata(), name)) {
        keepIfWhole(piece.get(), staging + "/" + name);
      } else {
        hasOthers |= piece.isPresent();
      }
    }
    refuseIf(
        !overwrite && (isOther || (hasOthers && recorded.isEmpty() && done.isEmpty())),
        root
            + " holds an unfinished "
            + layout.noun
            + " of another spec or format: resume it with that one, or add --overwrite");
  }

  /** True if the directory holds the request already, and nothing else. */
  protected boolean isComplete() throws IOException {
    return isFinished() && !tree.exists(staging) && doneAutomata() == series.catalog().size();
  }

  /** The pieces that are done, in order. */
  public final List<P> pieces() {
    return done.values().stream().map(Located::piece).toList();
  }

  /** The stretches of automata that no piece has yet. */
  public final List<Span> missing() {
    List<Span> gaps = new ArrayList<>();
    long next = 0;
    for (P piece : pieces()) {
      gaps.add(new Span(next, piece.automata().from()));
      next = piece.automata().to();
    }
    gaps.add(new Span(next, series.catalog().size()));
    return gaps.stream().filter(gap -> !gap.isEmpty()).toList();
  }

  /**
   * Starts step 2, unless the directory holds the request already. Of two runs at one path, the one
   * that begins last can commit.
   *
   * @param likeRecord what the spec's key like stood for, or no bytes
   * @return false if there is nothing to do
   */
  public boolean begin(byte[] likeRecord, Monitor monitor) throws IOException {
    if (complete) {
      return false;
    }
    if (outdated || tree.list(staging).stream().anyMatch(name -> name.matches("[0-9a-f]{32}"))) {
      monitor.say(
          "an earlier release left automata in "
              + root
              + " that cannot be kept, so they are written again");
    }
    if (!done.isEmpty()) {
      monitor.say(
          "resuming: "
              + Units.count(doneAutomata())
              + " of "
              + Units.count(series.catalog().size())
              + " automata are done");
    }
    try {
      tree.write(staging + "/" + OWNER, out -> out.write(runId));
      tree.delete(staging + "/" + DirectoryKind.LIKE_RECORD);
      if (likeRecord.length > 0) {
        tree.write(staging + "/" + DirectoryKind.LIKE_RECORD, out -> out.write(likeRecord));
      }
    } catch (IOException e) {
      throw new RunFailure("cannot write " + root, e);
    }
    return true;
  }

  protected final void checkOwner() throws IOException {
    if (!Arrays.equals(tree.readIfExists(staging + "/" + OWNER), runId)) {
      throw new IOException("another run has taken " + root + ": give each run its own path");
    }
  }

  protected final String key(Span automata) {
    return Piece.key(series, automata, layout.format);
  }

  /** The empty directory in which a piece is to be written. */
  protected final String stagingOf(Span automata) throws IOException {
    checkOwner();
    String directory = staging + "/" + key(automata);
    tree.delete(directory);
    return directory;
  }

  /** Notes that a piece has been written into {@link #stagingOf} its automata. */
  protected final void add(P piece) {
    done.put(piece.automata().from(), new Located<>(piece, staging + "/" + piece.key()));
  }

  /**
   * Step 4. Old and new files have to share the directory for a moment, so the mark is away until
   * the end.
   *
   * @param names gives the final path of each file of a piece
   * @param descriptions the record, the mark and any other small files, by their paths
   */
  protected final void commit(
      BiFunction<P, String, String> names, Map<String, StreamWriter> descriptions)
      throws IOException {
    checkOwner();
    for (Located<P> kept : done.values()) {
      if (!isWhole(kept.piece, kept.directory)) {
        throw new IOException(
            "a file in " + kept.directory + " has changed during the run: run the command again");
      }
    }
    String ready = staging + "/" + READY + "/";
    Set<String> dropped = new LinkedHashSet<>(ownFiles());
    dropped.add(DirectoryKind.LIKE_RECORD);
    Map<String, String> sources = new LinkedHashMap<>();
    Map<String, String> renamed = new LinkedHashMap<>();
    for (Located<P> kept : done.values()) {
      for (String file : kept.piece.sizes().keySet()) {
        String name = names.apply(kept.piece, file);
        if (!kept.directory.equals(root)) {
          sources.put(name, kept.directory + "/" + file);
        } else if (!name.equals(file)) {
          renamed.put(file, ready + name);
          sources.put(name, ready + name);
        } else {
          dropped.remove(file);
          dropped.remove(file.replaceFirst("/.*", ""));
        }
      }
    }
    try {
      tree.delete(staging + "/" + READY);
      for (Map.Entry<String, StreamWriter> file : descriptions.entrySet()) {
        tree.write(ready + file.getKey(), file.getValue());
        sources.put(file.getKey(), ready + file.getKey());
      }
      for (Map.Entry<String, String> file : sources.entrySet()) {
        if (tree.exists(root + "/" + file.getKey()) && tree.exists(file.getValue())) {
          tree.copyPermissions(root + "/" + file.getKey(), file.getValue());
        }
      }
      // Syncing is slow, and a first corpus has no old data to lose.
      if (tree.exists(root + "/" + layout.record)) {
        tree.sync(staging);
      }
      delete(layout.mark);
      for (Map.Entry<String, String> file : renamed.entrySet()) {
        tree.move(root + "/" + file.getKey(), file.getValue());
      }
      for (String name : dropped) {
        delete(name);
      }
      moveIn(sources);
      tree.delete(staging);
    } catch (IOException e) {
      throw new RunFailure("cannot finish " + root + " (the same command resumes it)", e);
    }
  }

  /** The record comes before the files that it lists, so that they are known to be ours. */
  private void moveIn(Map<String, String> sources) throws IOException {
    String like = staging + "/" + DirectoryKind.LIKE_RECORD;
    if (tree.exists(like)) {
      tree.move(like, root + "/" + DirectoryKind.LIKE_RECORD);
    }
    String mark = requireNonNull(sources.remove(layout.mark));
    deleteChecksum(layout.record);
    tree.replace(requireNonNull(sources.remove(layout.record)), root + "/" + layout.record);
    for (Map.Entry<String, String> file : sources.entrySet()) {
      delete(file.getKey());
      tree.move(file.getValue(), root + "/" + file.getKey());
    }
    tree.move(mark, root + "/" + layout.mark);
  }

  private void delete(String name) throws IOException {
    tree.delete(root + "/" + name);
    deleteChecksum(name);
  }

  /** Hadoop would check a new file against the checksum that a copy left beside the old one. */
  private void deleteChecksum(String name) throws IOException {
    tree.delete(root + "/" + name.replaceFirst("([^/]+)$", ".$1.crc"));
  }

  private boolean isFinished() throws IOException {
    return tree.exists(root + "/" + layout.mark);
  }

  private boolean isWanted(Span automata, String key) {
    return automata.to() <= series.catalog().size() && key.equals(key(automata));
  }

  private long doneAutomata() {
    return pieces().stream().mapToLong(piece -> piece.automata().size()).sum();
  }

  /** Keeps a piece if it is whole, and no other piece has one of its automata. */
  private void keepIfWhole(P piece, String directory) throws IOException {
    Map.Entry<Long, Located<P>> before = done.lowerEntry(piece.automata().to());
    if ((before == null || before.getValue().piece.automata().to() <= piece.automata().from())
        && isWhole(piece, directory)
        && isUnaltered(piece, directory)) {
      done.put(piece.automata().from(), new Located<>(piece, directory));
    }
  }

  private boolean isWhole(P piece, String directory) throws IOException {
    for (Map.Entry<String, Long> file : piece.sizes().entrySet()) {
      String path = directory + "/" + file.getKey();
      if (!tree.exists(path) || tree.size(path) != file.getValue()) {
        return false;
      }
    }
    return true;
  }
}
