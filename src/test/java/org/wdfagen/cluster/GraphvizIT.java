package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.storage.reader.EdgeReader;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.testing.Child;

/**
 * Our edges against those that Graphviz's gvpr lists, on seeded files that use the whole grammar.
 */
class GraphvizIT {
  private static final String LIST = "E { printf(\"%s/%s/%s\\n\", tail.name, label, head.name); }";
  @TempDir Path folder;
  private SplittableRandom random;
  private boolean strict;

  @Test
  void theEdgesAreThoseOfGraphviz() throws Exception {
    int edges = 0;
    for (int seed = 0; seed < 1500; seed++) {
      random = new SplittableRandom(seed);
      // In a strict graph Graphviz merges two labels between one pair, and we must not.
      strict = random.nextInt(4) == 0;
      String text =
          pick("", "/* a */", "# 1 \"x\"\n")
              + (strict ? "strict " : "")
              + pick("digraph", "DiGraph g", "digraph \"a b\"", "digraph 7")
              + "{edge[label=a]"
              + statements(3)
              + " 0->1}";
      Path file = Files.writeString(folder.resolve("g.dot"), text);
      List<String> listed =
          Child.run(folder, Map.of(), "gvpr", LIST, file).succeeded().out().lines().toList();
      List<String> ours = new ArrayList<>();
      try (InputStream in = Files.newInputStream(file);
          ParsedEdgeList read = EdgeReader.read(in, text, ReadOptions.DEFAULT)) {
        read.edges()
            .forEach(
                (src, label, dst) ->
                    ours.add(
                        read.names().name(src)
                            + "/"
                            + read.labels().name(label).replace("\\", "\\\\")
                            + "/"
                            + read.names().name(dst)));
      }
      assertThat(strict ? ours.stream().distinct().toList() : ours)
          .as(text)
          .containsExactlyInAnyOrderElementsOf(listed);
      edges += listed.size();
    }
    assertThat(edges).isGreaterThan(20_000);
  }

  private String statements(int depth) {
    return Stream.generate(() -> gap() + statement(depth) + pick(";", " ", "\n", ";\n", ";\r\n"))
        .limit(random.nextInt(depth + 3))
        .collect(Collectors.joining());
  }

  private String statement(int depth) {
    return switch (random.nextInt(10)) {
      case 0 -> pick("edge", "EDGE") + "[label=" + label() + "]";
      case 1 ->
          pick(
              "node [shape=doublecircle]",
              "graph[label=x]",
              "rankdir = LR",
              "label=\"->\"",
              "node[label=y][]");
      case 2 -> operand(depth) + pick("", "[label=<<b>-&gt;</b>>]", "[shape=box; label=\"]\"]");
      case 3, 4 ->
          "\n"
              + random.nextInt(12)
              + " -> S"
              + random.nextInt(12)
              + " [ label = "
              + (strict ? "a" : pick("a", "a", "3"))
              + " ]"
              + pick(";\n0->1", "\n0->2", "\n[color=red]");
      // Graphviz lets two keys in two subgraphs double an edge even in a strict graph.
      case 5 -> "k -> 1 [key=" + (strict ? "x" : pick("x", "y")) + ", label=a]";
      default ->
          operand(depth)
              + Stream.generate(() -> gap() + "->" + gap() + operand(depth))
                  .limit(random.nextInt(1, 3))
                  .collect(Collectors.joining())
              + pick(
                  "",
                  "[label=" + label() + "]",
                  "[color=red, label=" + label() + ";weight=2,]",
                  "[label=z] [\"label\" = " + label() + "]");
    };
  }

  private String operand(int depth) {
    if (depth > 0 && random.nextInt(4) == 0) {
      return pick("{", "subgraph {", "subgraph s{", "SubGraph \"s\" {", "subgraph t{")
          + statements(depth - 1)
          + "}";
    }
    return node() + (random.nextInt(5) == 0 ? gap() + "," + node() : "");
  }

  private String node() {
    return pick(
            "0",
            "1",
            "\"1\"",
            "10",
            "\"1\"+\"0\"",
            "<10>",
            "01",
            "1.0",
            "-1",
            ".5",
            "S1",
            "s1",
            "_x",
            "é",
            "\"a b\"",
            "\"node\"",
            "\"q\\\"r\"",
            "\"1\\\n0\"",
            "\"//\"")
        + pick("", "", "", ":p", ":\"p q\":nw");
  }

  private String label() {
    return strict
        ? pick("a", "<a>", "\"a\"")
        : pick(
            "a",
            "<a>",
            "\"b\"",
            "7",
            "\"\\\\\"",
            "\"\\\"\"",
            "\"x\" + \n\"y\"",
            "\"#\"",
            "\"/*\"",
            "\"];\"");
  }

  private String gap() {
    return pick("", "", " ", "\t", "\n", "/* 0->9 */", " // 0->9\n", "\n# 0->9\n");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
