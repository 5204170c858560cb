package org.wdfagen.graph;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wdfagen.bits.RadixSort;

/** Adjacency lists in compressed sparse row form. */
public final class Adjacency {
  private final int[] starts;
  private final int[] members;

  /** Receives an owner and a member of its list. */
  @FunctionalInterface
  public interface Pairs {
    /** Adds the member. */
    void add(int owner, int member);
  }

  /**
   * Builds the lists in two passes over the pairs: count, then fill. Each list is in the reverse of
   * their order.
   */
  public Adjacency(int owners, Consumer<Pairs> pairs) {
    int[] ends = new int[owners + 1];
    pairs.accept((owner, member) -> ends[owner]++);
    RadixSort.accumulate(ends);
    int[] all = new int[ends[owners]];
    pairs.accept((owner, member) -> all[--ends[owner]] = member);
    starts = ends;
    members = all;
  }

  /** The index of an owner's first member. */
  public int from(int owner) {
    return starts[owner];
  }

  /** One past the index of its last member. */
  public int to(int owner) {
    return starts[owner + 1];
  }

  /** The member at an index. */
  public int at(int place) {
    return members[place];
  }

  /** An owner's members. */
  public IntStream of(int owner) {
    return Arrays.stream(members, from(owner), to(owner));
  }
}
