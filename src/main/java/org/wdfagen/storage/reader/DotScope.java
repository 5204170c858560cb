package org.wdfagen.storage.reader;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A graph or subgraph: its defaults, its nodes, and the statement that is under way in it. */
final class DotScope {
  final @Nullable DotScope parent;
  final int depth;

  /**
   * The operands of the current edge statement. A subgraph's nodes are expanded when the statement
   * ends.
   */
  final List<Supplier<Collection<Long>>> operands = new ArrayList<>();

  private final Map<String, DotScope> named = new HashMap<>();
  private final List<DotScope> children = new ArrayList<>();
  private final Set<Long> members = new LinkedHashSet<>();

  /** The defaults that are set here, and those together with the inherited ones. */
  private final Map<String, String> own = new HashMap<>();

  private Map<String, String> defaults = Map.of();

  DotScope(@Nullable DotScope parent) {
    this.parent = parent;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Opens a subgraph. One that is reopened by name keeps its nodes and defaults. */
  DotScope open(@Nullable String name) {
    DotScope child = name == null ? null : named.get(name);
    if (child == null) {
      child = new DotScope(this);
      children.add(child);
      if (name != null) {
        named.put(name, child);
      }
    }
    child.defaults = defaults;
    child.set(child.own);
    return child;
  }

  /** Sets defaults for what is made from now on. */
  void set(Map<String, String> attributes) {
    if (!attributes.isEmpty()) {
      defaults = new HashMap<>(defaults);
      defaults.putAll(attributes);
      own.putAll(Map.copyOf(attributes));
    }
  }

  Map<String, String> defaults() {
    return defaults;
  }

  void add(long node) {
    if (parent != null) {
      members.add(node);
    }
  }

  /** The nodes of a subgraph, and of those in it. */
  Collection<Long> nodes() {
    Set<Long> all = new LinkedHashSet<>();
    Deque<DotScope> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      DotScope next = pending.remove();
      all.addAll(next.members);
      pending.addAll(next.children);
    }
    return all;
  }
}
