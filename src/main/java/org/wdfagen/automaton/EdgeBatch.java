package org.wdfagen.automaton;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.Gaps;
import org.wdfagen.automaton.matrix.Steps;

/** A reusable buffer of consecutive edges of one automaton, held as columns. */
public final class EdgeBatch {
  /** The capacity that suits bulk work. */
  public static final int DEFAULT_CAPACITY = 1 << 16;

  private final int capacity;

  // These are made when they are first needed, which for a table's short forms may be never.
  private long[] srcs = new long[0];
  private int[] labels = new int[0];
  private long[] dsts = new long[0];
  private final Steps steps;
  private int size;
  private long automaton;
  private boolean stepped;
  private boolean expanded = true;
  private @Nullable Gaps gaps;
  private boolean gapped;

  /** A batch of the default capacity. */
  public EdgeBatch() {
    this(DEFAULT_CAPACITY);
  }

  /** A batch that holds up to {@code capacity} edges. */
  public EdgeBatch(int capacity) {
    if (capacity < 1) {
      throw new UsageException("a batch needs a capacity of at least 1, not " + capacity);
    }
    this.capacity = capacity;
    steps = new Steps(capacity);
  }

  /** A batch no larger than a stream of this many edges needs. */
  @Internal
  public static EdgeBatch sizedFor(long edges) {
    return sizedFor(edges, DEFAULT_CAPACITY);
  }

  /** The same, with another limit than the default capacity. */
  @Internal
  public static EdgeBatch sizedFor(long edges, int most) {
    return new EdgeBatch((int) Math.max(1, Math.min(edges, most)));
  }

  /** The number of edges held. */
  public int size() {
    return size;
  }

  /** The most edges that fit. */
  public int capacity() {
    return capacity;
  }

  /** The source states. The first {@link #size} count, until the batch is refilled. */
  public long[] srcs() {
    expandSources();
    return srcs;
  }

  /** The labels, as {@link #srcs}. */
  public int[] labels() {
    expand();
    return labels;
  }

  /** The target states, as {@link #srcs}. */
  public long[] dsts() {
    expand();
    return dsts;
  }

  /** The edge at an index below {@link #size}. */
  public Edge edge(int index) {
    Objects.checkIndex(index, size);
    if (index == 0 && gapped) {
      return new Edge(requireNonNull(gaps).first(), steps.firstLabel(), steps.firstDst());
    }
    return new Edge(srcs()[index], labels()[index], dsts()[index]);
  }

  /**
   * The index of the first later edge with another label than the one at an index, or else the
   * size.
   */
  @Internal
  public int endOfLabel(int index) {
    int[] all = labels();
    int same = Arrays.mismatch(all, index, size - 1, all, index + 1, size);
    return same < 0 ? size : index + same + 1;
  }

  /** Passes each edge on. */
  public void forEach(EdgeConsumer consumer) {
    expand();
    expandSources();
    for (int i = 0; i < size; i++) {
      consumer.accept(srcs[i], labels[i], dsts[i]);
    }
  }

  /** The number of the automaton, where a stream holds several. */
  @Internal
  public long automaton() {
    return automaton;
  }

  /** Sets {@link #automaton}. */
  @Internal
  public void setAutomaton(long number) {
    automaton = number;
  }

  /** Starts afresh with {@code newSize} edges, which the caller writes into the three arrays. */
  @Internal
  public void reset(int newSize) {
    size = newSize;
    automaton = 0;
    stepped = false;
    gapped = false;
    expanded = true;
  }

  /** Appends an edge. */
  @Internal
  public void add(long src, int label, long dst) {
    allocate();
    srcs[size] = src;
    labels[size] = label;
    dsts[size++] = dst;
  }

  /** Keeps only the edges at {@code from..to-1}, as plain arrays that the caller may edit. */
  @Internal
  public void keep(int from, int to) {
    expand();
    expandSources();
    stepped = false;
    size = to - from;
    if (from > 0) {
      System.arraycopy(srcs, from, srcs, 0, size);
      System.arraycopy(labels, from, labels, 0, size);
      System.arraycopy(dsts, from, dsts, 0, size);
    }
  }

  /** The labels and targets in their short form, if the batch comes straight from a sampler. */
  @Internal
  public @Nullable Steps steps() {
    return stepped ? steps : null;
  }

  /**
   * Makes a batch of steps longer, as {@link Steps#insertRepeats} does. The caller moves the
   * sources.
   */
  @Internal
  public void insertRepeats(long[] repeats, int newSize, Edge before) {
    size = newSize;
    steps.insertRepeats(repeats, newSize, before.label(), before.dst());
  }

  /** Lets a sampler give the sources as gaps, which are expanded only on demand. */
  @Internal
  public EdgeBatch acceptingGaps() {
    gaps = new Gaps(capacity());
    return this;
  }

  /** The sources in their short form, if the batch has them so. */
  @Internal
  public @Nullable Gaps gaps() {
    return gapped ? gaps : null;
  }

  boolean acceptsGaps() {
    return gaps != null;
  }

  /** Offers the gaps to be filled, if they are accepted, and tells whether they were. */
  boolean fillGaps(Predicate<Gaps> fill) {
    gapped = gaps != null && fill.test(gaps);
    return gapped;
  }

  /** As {@link #reset}, but labels and targets are given as steps and expanded only on demand. */
  Steps resetAsSteps(int newSize, long dstBefore) {
    reset(newSize);
    stepped = true;
    expanded = false;
    steps.reset(newSize, dstBefore);
    return steps;
  }

  private void allocate() {
    if (srcs.length == 0) {
      srcs = new long[capacity];
      labels = new int[capacity];
      dsts = new long[capacity];
    }
  }

  private void expandSources() {
    allocate();
    if (gapped) {
      gapped = false;
      requireNonNull(gaps).expand(srcs, size);
    }
  }

  private void expand() {
    allocate();
    if (!expanded) {
      expanded = true;
      steps.expand(labels, dsts);
    }
  }
}
