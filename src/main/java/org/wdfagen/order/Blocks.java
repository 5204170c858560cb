package org.wdfagen.order;

/** An ordered partition of the states. Every Wheeler order puts the blocks in this order. */
final class Blocks {
  final int[] order;
  final int[] places;
  private final int[] blockOf;
  private final int[] starts;
  private final int[] ends;
  private int count;

  /** Takes over states in the order of their keys. Those with one key are a block. */
  Blocks(int[] order, long[] keys) {
    this.order = order;
    places = new int[order.length];
    blockOf = new int[order.length];
    starts = new int[order.length];
    ends = new int[order.length];
    int from = 0;
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
      if (place + 1 == order.length || keys[order[place + 1]] != keys[order[place]]) {
        add(from, place + 1);
        from = place + 1;
      }
    }
  }

  int count() {
    return count;
  }

  boolean hasTies() {
    return count < order.length;
  }

  int of(int state) {
    return blockOf[state];
  }

  int start(int block) {
    return starts[block];
  }

  int end(int block) {
    return ends[block];
  }

  /** A number that orders states as their blocks are ordered. */
  int rank(int state) {
    return starts[blockOf[state]];
  }

  boolean isTied(int state) {
    return ends[blockOf[state]] - starts[blockOf[state]] > 1;
  }

  void put(int state, int place) {
    order[place] = state;
    places[state] = place;
  }

  /** Makes the states at some places a new block. */
  void add(int from, int to) {
    for (int place = from; place < to; place++) {
      blockOf[order[place]] = count;
    }
    shrink(count++, from, to);
  }

  /** Leaves a block only these places. */
  void shrink(int block, int from, int to) {
    starts[block] = from;
    ends[block] = to;
  }
}
