package org.wdfagen.bits;

import java.util.Arrays;

/** Disjoint sets of the numbers {@code 0..size-1}, joined by size. */
public final class UnionFind {
  /** A root holds minus its set's size. */
  private final int[] parent;

  /** Each number alone. */
  public UnionFind(int size) {
    parent = new int[size];
    Arrays.fill(parent, -1);
  }

  /** The member that stands for a number's set. */
  public int root(int member) {
    int root = member;
    while (parent[root] >= 0) {
      root = parent[root];
    }
    if (root != member) {
      parent[member] = root;
    }
    return root;
  }

  /** The size of a number's set. */
  public int size(int member) {
    return -parent[root(member)];
  }

  /** Joins the sets of two numbers. */
  public void join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    if (rootA != rootB) {
      int larger = parent[rootA] <= parent[rootB] ? rootA : rootB;
      int smaller = larger == rootA ? rootB : rootA;
      parent[larger] += parent[smaller];
      parent[smaller] = larger;
    }
  }
}
