package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.reader.text.TextScanner;

/**
 * Interprets DOT's nodes and edges as an automaton: labels, the arrow into the source, and final
 * states.
 */
final class DotGraph {
  static final String LABEL = "label";
  static final String SHAPE = "shape";
  static final String STYLE = "style";
  static final String KEY = "key";
  static final String PERIPHERIES = "peripheries";
  private static final Set<String> MARKER_SHAPES = Set.of("point", "none", "plain", "plaintext");
  private static final int MAX_UNLABELLED = 1 << 20;

  /** To Graphviz, edges with one key between the same nodes are one. */
  private record Ends(long src, long dst, String key) {}

  private final TextScanner text;
  private final ParsedEdgeList file;
  private final Set<Long> finals = new LinkedHashSet<>();

  /** True if a node is given several outlines. That overrides those of its shape. */
  private final Map<Long, Boolean> doubleOutline = new LinkedHashMap<>();

  private final Set<Long> pointShaped = new HashSet<>();
  private final Set<Long> invisible = new HashSet<>();
  private final Map<Ends, Long> unlabelledLines = new LinkedHashMap<>();
  private final Map<Ends, Set<Integer>> keyed = new HashMap<>();

  /**
   * The nodes seen so far. A node default applies only to new nodes, so they are tracked once a
   * default is set.
   */
  private @Nullable Set<Long> seen;

  DotGraph(TextScanner text, ParsedEdgeList file) {
    this.text = text;
    this.file = file;
  }

  /** True if an edge can be added without examining its nodes' attributes. */
  boolean isPlain() {
    return seen == null;
  }

  /** Must be called before node defaults are set. */
  void expect(Map<String, String> defaults, DotScope scope) {
    if (seen == null
        && (isFinal(defaults)
            || defaults.containsKey(PERIPHERIES)
            || isPointShaped(defaults)
            || isInvisible(defaults))) {
      Set<Long> known = new HashSet<>();
      file.forEachState(known::add);
      unlabelledLines.keySet().forEach(ends -> known.addAll(List.of(ends.src, ends.dst)));
      for (DotScope open = scope; open != null; open = open.parent) {
        open.operands.forEach(nodes -> known.addAll(nodes.get()));
      }
      seen = known;
    }
  }

  /** The code of a node that is mentioned under some defaults. */
  long node(String name, Map<String, String> defaults) throws IOException {
    long node = file.state(name, text);
    if (seen != null && seen.add(node)) {
      style(node, defaults);
    }
    return node;
  }

  void style(long node, Map<String, String> attributes) {
    if (attributes.containsKey(SHAPE)) {
      put(finals, node, isFinal(attributes));
      put(pointShaped, node, isPointShaped(attributes));
    }
    if (attributes.getOrDefault(PERIPHERIES, "").matches("\\d+")) {
      doubleOutline.put(node, !attributes.getOrDefault(PERIPHERIES, "").matches("0*[01]"));
    }
    if (attributes.containsKey(STYLE)) {
      put(invisible, node, isInvisible(attributes));
    }
  }

  void edge(long src, long dst, Map<String, String> attributes, Map<String, String> defaults)
      throws IOException {
    Ends ends = new Ends(src, dst, file.isStrict() ? "" : attributes.getOrDefault(KEY, ""));
    boolean known = keyed.containsKey(ends);
    Set<Integer> labels =
        ends.key.isEmpty()
            ? new HashSet<>()
            : keyed.computeIfAbsent(ends, added -> new HashSet<>());
    // Graphviz draws two backslashes as one, and there is no other way to write one.
    String label =
        attributes
            .getOrDefault(LABEL, known ? "" : defaults.getOrDefault(LABEL, ""))
            .replace("\\\\", "\\");
    if (!label.isEmpty()) {
      int code = file.labelCodes.of(label, text);
      if (labels.add(code)) {
        file.addEdge(0, src, code, dst);
      }
    } else if (unlabelledLines.putIfAbsent(ends, text.marked()) == null
        && unlabelledLines.size() > MAX_UNLABELLED) {
      throw noLabel(unlabelledLines.values().iterator().next());
    }
  }

  /**
   * An edge without a label must either mark the source, or repeat an edge that has a label
   * elsewhere.
   */
  void finish() throws IOException {
    doubleOutline.forEach((node, isDouble) -> put(finals, node, isDouble));
    unlabelledLines.keySet().removeIf(ends -> !keyed.getOrDefault(ends, Set.of()).isEmpty());
    if (!unlabelledLines.isEmpty()) {
      Set<Long> markers =
          unlabelledLines.keySet().stream()
              .map(Ends::src)
              .filter(node -> pointShaped.contains(node) || invisible.contains(node))
              .collect(Collectors.toCollection(HashSet::new));
      file.edges()
          .forEach(
              (src, label, dst) -> {
                markers.remove(src);
                markers.remove(dst);
                if (file.isStrict()) {
                  unlabelledLines.remove(new Ends(src, dst, ""));
                }
              });
      for (Map.Entry<Ends, Long> edge : unlabelledLines.entrySet()) {
        if (!markers.contains(edge.getKey().src) || markers.contains(edge.getKey().dst)) {
          throw noLabel(edge.getValue());
        }
      }
      file.markSources(
          markers, unlabelledLines.keySet().stream().map(Ends::dst).distinct().toList());
      finals.removeAll(markers);
    }
    if (!finals.isEmpty()) {
      finals.forEach(file.listFinalStates()::accept);
    }
  }

  private IOException noLabel(long line) {
    return text.error(line, "an edge has no label: give each edge one");
  }

  private static void put(Set<Long> set, long node, boolean member) {
    if (member) {
      set.add(node);
    } else {
      set.remove(node);
    }
  }

  private static boolean isFinal(Map<String, String> attributes) {
    return "doublecircle".equalsIgnoreCase(attributes.get(SHAPE));
  }

  private static boolean isPointShaped(Map<String, String> attributes) {
    return MARKER_SHAPES.contains(attributes.getOrDefault(SHAPE, "").toLowerCase(Locale.ROOT));
  }

  private static boolean isInvisible(Map<String, String> attributes) {
    return attributes.getOrDefault(STYLE, "").contains("invis");
  }
}
