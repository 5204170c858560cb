package org.wdfagen.job.input;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.SequenceReading;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.debruijn.InMemoryBuilder;
import org.wdfagen.sequence.pangenome.RealGenomes;
import org.wdfagen.sequence.reads.StoredWindows;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.reader.sequence.GenomeNumbers;
import org.wdfagen.storage.reader.sequence.SequenceChunks;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.io.SpillStore;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Files of FASTA, FASTQ or strings of bytes, as the de Bruijn automaton or the trie of their
 * sequences.
 */
public final class SequenceInput implements Input {
  private static final int SHOWN_FILES = 3;

  /** Text beyond one part in this many of the heap waits on the disk. */
  private static final int HEAP_SHARE_OF_TEXT = 32;

  private final List<String> paths;
  private final SequenceGraph wanted;
  private final InputStream stdin;
  private final boolean local;
  private final FileTree tree;
  private final SequenceFiles files;
  private ToLongFunction<Sizes> laterBytes = sizes -> 0;

  /** The length of the reads that are to be drawn, or 0. */
  private int readLength;

  private @Nullable Windows windows;

  /** The chunks of sequences that have been read. They wait until the alphabet is known. */
  private record Spooled(
      SequenceGraph graph, LetterCodes codes, long letters, List<Supplier<byte[]>> stored)
      implements Sequences {
    @Override
    public int parts() {
      return stored.size();
    }

    @Override
    public Iterator<byte[]> chunks(int part) {
      return List.of(stored.get(part).get()).iterator();
    }
  }

  SequenceInput(List<String> paths, SequenceGraph wanted, InputStream stdin) throws IOException {
    this.paths = paths;
    this.wanted = wanted;
    this.stdin = stdin;
    local = areLocal(paths);
    tree = local ? FileTree.LOCAL : SparkSetup.storage().tree();
    files = SequenceFiles.of(SequenceFiles.expandLists(paths), tree, wanted.hasBytes());
  }

  /** True if the paths can be read without Hadoop. */
  static boolean areLocal(List<String> paths) throws IOException {
    for (String path : SequenceFiles.expandLists(paths)) {
      if (!SequenceFiles.isLocal(path)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String path() {
    return paths.size() > 1
        ? paths.get(0) + " and " + (paths.size() - 1) + " more"
        : paths.get(0).equals(LocalPaths.STANDARD) ? "standard input" : paths.get(0);
  }

  /**
   * Reads the files once as genomes, for work that needs no automaton. The input must be a trie's,
   * whose chunks do not overlap.
   */
  public <T> T withGenomes(Function<RealGenomes, T> work, Monitor monitor) throws IOException {
    begin(OptionalLong.empty(), monitor);
    GenomeNumbers numbers = new GenomeNumbers(files.files().size());
    try (SpillStore spool = newSpool();
        SequenceChunks text = new SequenceChunks(files.files(), this::read, wanted)) {
      text.numberGenomes(numbers);
      return work.apply(numbers.of(readAll(text, spool, monitor), text.census()));
    } finally {
      monitor.status("");
    }
  }

  /** True if Spark's tasks could build the automaton. */
  public boolean suitsTasks() {
    return !wanted.isTrie()
        && SparkAvailability.fitsHeap()
        && files.files().stream().noneMatch(SequenceFiles.Entry::isStream);
  }

  /** True if the files are on this machine's file system, which a cluster may not share. */
  public boolean isLocal() {
    return local;
  }

  @Override
  public Input needing(ToLongFunction<Sizes> bytes) {
    laterBytes = bytes;
    return this;
  }

  /**
   * The text is stored while it is read for the automaton, since a stream can be read only once.
   */
  @Override
  public Supplier<Windows> windows(OptionalLong number, int length) {
    readLength = length;
    return () -> requireNonNull(windows);
  }

  @Override
  public Placement placement() {
    long states = files.letters() * wanted.strands();
    return suitsTasks()
            && (states >= Heap.MAX_ARRAY
                || !Heap.holds(
                    InMemoryBuilder.bytes(wanted, wanted.hasBytes() ? Byte.SIZE : 2, states)))
        ? Placement.JOB
        : Placement.DRIVER;
  }

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    return inHeap(number, false, monitor);
  }

  @Override
  public OpenedAutomaton openAtAnySize(OptionalLong number, Monitor monitor) throws IOException {
    return placement() == Placement.JOB
        ? openForTasks(number, monitor)
        : inHeap(number, suitsTasks() && SparkAvailability.hasJars(), monitor);
  }

  @Override
  public OpenedAutomaton openForTasks(OptionalLong number, Monitor monitor) throws IOException {
    Cluster cluster = new Cluster("sequences").reportTo(monitor);
    try {
      if (local && !SequenceReading.executorsSee(cluster, files)) {
        monitor.say(
            "the executors cannot see "
                + path()
                + ", so the driver builds the automaton: put the files on the shared storage to use"
                + " the cluster");
        try (cluster) {
          return open(number, monitor);
        }
      }
      begin(number, monitor);
      if (readLength > 0 && windows == null) {
        storeWindows();
      }
      SequenceReading text = new SequenceReading(cluster, files, wanted);
      return OpenedAutomaton.built(text.build(path(), monitor), wanted, cluster::close);
    } catch (IOException | RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  private OpenedAutomaton inHeap(OptionalLong number, boolean orOnSpark, Monitor monitor)
      throws IOException {
    begin(number, monitor);
    try (SpillStore spool = newSpool();
        SequenceChunks text = new SequenceChunks(files.files(), this::read, wanted)) {
      InMemoryBuilder builder = new InMemoryBuilder(readAll(text, spool, monitor), laterBytes);
      if (builder.fits() || !orOnSpark) {
        return OpenedAutomaton.built(builder.build(monitor), wanted, () -> {});
      }
    }
    return openForTasks(number, monitor);
  }

  /** The driver reads the files for itself, where tasks build their automaton. */
  private void storeWindows() throws IOException {
    try (SpillStore spool = newSpool();
        SequenceChunks text = new SequenceChunks(files.files(), this::read, wanted)) {
      readAll(text, spool, Monitor.SILENT);
    }
  }

  private static SpillStore newSpool() {
    return new SpillStore(Runtime.getRuntime().maxMemory() / HEAP_SHARE_OF_TEXT);
  }

  private Sequences readAll(SequenceChunks text, SpillStore spool, Monitor monitor)
      throws IOException {
    monitor.status("reading " + path());
    List<Supplier<byte[]>> chunks = new ArrayList<>();
    for (byte[] chunk = text.next(); chunk != null; chunk = text.next()) {
      chunks.add(spool.add(ByteBuffer.wrap(chunk)));
    }
    LetterCodes codes = LetterCodes.choose(wanted, text.census(), path(), monitor);
    Sequences all =
        new Spooled(
            wanted, codes, text.census().count(codes::isLabel) + text.census().records(), chunks);
    if (readLength > 0) {
      refuseIf(
          text.hasListedKmers(),
          path()
              + " lists k-mers, and has no sequences to take reads from: give FASTA or FASTQ, or"
              + " drop --reads");
      windows = new StoredWindows(all, readLength);
    }
    return all;
  }

  private void begin(OptionalLong number, Monitor monitor) {
    refuseIf(number.orElse(0) != 0, path() + " gives one automaton: drop --automaton");
    List<String> skipped = files.skipped();
    if (!skipped.isEmpty()) {
      monitor.say(
          "skipped "
              + Units.count(skipped.size(), "entry", "entries")
              + (wanted.hasBytes()
                  ? " for being a directory"
                  : " with no extension of FASTA or FASTQ")
              + ", which a glob in quotes would read: "
              + String.join(", ", skipped.subList(0, Math.min(SHOWN_FILES, skipped.size())))
              + (skipped.size() > SHOWN_FILES ? ", ..." : ""));
    }
  }

  private InputStream read(SequenceFiles.Entry file) throws IOException {
    return file.name().equals(LocalPaths.STANDARD)
        ? stdin
        : file.isStream()
            ? new FileInputStream(LocalPaths.of(file.path()).toFile())
            : tree.read(file.path());
  }
}
