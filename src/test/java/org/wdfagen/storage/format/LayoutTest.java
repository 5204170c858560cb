package org.wdfagen.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Written.paper;
import static org.wdfagen.testing.Written.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.report.Drawing;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Tables;
import org.wdfagen.testing.Written;
import org.wdfagen.util.io.StreamWriter;

class LayoutTest {
  private static final EdgeSource PAPER =
      Definition.source(Definition.PAPER_FAMILY, Definition.PAPER_EDGES);

  @Test
  void thePapersExampleByteForByte() throws IOException {
    assertThat(paper(Written.format("dot")))
        .asString(UTF_8)
        .isEqualTo(
            "strict digraph {\n"
                + "\t1 -> 1 [ label = 0 ];\n"
                + "\t4 -> 1 [ label = 0 ];\n"
                + "\t0 -> 2 [ label = 1 ];\n"
                + "\t2 -> 3 [ label = 1 ];\n"
                + "\t3 -> 3 [ label = 1 ];\n"
                + "\t4 -> 4 [ label = 1 ];\n"
                + "}");
    assertThat(paper(Written.format("wgt")))
        .asString(UTF_8)
        .startsWith("strict digraph {\n\tS2 -> S2 [ label = 0 ];\n")
        .endsWith("\tS5 -> S5 [ label = 1 ];\n}");
    assertThat(paper(Written.format("interm")))
        .asString(UTF_8)
        .isEqualTo("5 6 2 0\n0\n1 1\n4 1\n1\n0 2\n2 3\n3 3\n4 4\n");
    assertThat(paper(Written.format("inter")))
        .asString(UTF_8)
        .isEqualTo("5 6 0 5\n1 0 1\n4 0 1\n0 1 2\n2 1 3\n3 1 3\n4 1 4\n0\n1\n2\n3\n4\n");
    assertThat(paper(Written.format("csv")))
        .asString(UTF_8)
        .isEqualTo("src,label,dst\n1,0,1\n4,0,1\n0,1,2\n2,1,3\n3,1,3\n4,1,4\n");
    ByteBuffer binary =
        ByteBuffer.allocate(32 + 6 * 12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(5)
            .putLong(6)
            .putLong(2)
            .putLong(0);
    Definition.PAPER_EDGES.forEach(
        e -> binary.putInt((int) e.src()).putInt(e.label()).putInt((int) e.dst()));
    assertThat(paper(Written.format("binary"))).isEqualTo(binary.array());
  }

  @ParameterizedTest
  @CsvSource({
    "20000,200000,16",
    "1000000000,32000000000,128",
    "36028797018963968,360287970189639680,128",
    "120000,150000,70000"
  })
  void manyBatchesEqualThePlainTwin(long n, long m, int sigma) throws IOException {
    SeededAutomaton automaton = SeededAutomaton.of(n, m, sigma, 1);
    EdgeRange range = new EdgeRange(m - 150_000, m);
    StringBuilder wgt = new StringBuilder("strict digraph {\n");
    StringBuilder interm = new StringBuilder(n + " " + m + " " + sigma + " 0\n");
    int label = -1;
    for (Edge edge : automaton.edges(range).toList()) {
      wgt.append(
          "\tS"
              + (edge.src() + 1)
              + " -> S"
              + (edge.dst() + 1)
              + " [ label = "
              + (edge.label() + 37)
              + " ];\n");
      interm
          .append(edge.label() == label ? "" : (edge.label() + 37) + "\n")
          .append(edge.src() + " " + edge.dst() + "\n");
      label = edge.label();
    }
    assertThat(write(new FileStyle(Written.format("wgt"), 37), automaton, range))
        .isEqualTo((wgt + "}").getBytes(UTF_8));
    assertThat(write(new FileStyle(Written.format("interm"), 37), automaton, range))
        .isEqualTo(interm.toString().getBytes(UTF_8));
  }

  @Test
  void binaryRecordsWidenAtFourBillionStates() throws IOException {
    SeededAutomaton automaton = SeededAutomaton.of(1L << 32, 1L << 33, 4, 1);
    Edge last = automaton.edge((1L << 33) - 1);
    byte[] bytes =
        write(
            new FileStyle(Written.format("binary"), 0),
            automaton,
            new EdgeRange((1L << 33) - 1, 1L << 33));
    ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(32);
    assertThat(new Edge(record.getLong(), (int) record.getLong(), record.getLong()))
        .isEqualTo(last);
  }

  @Test
  void aFailedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.dot"), "old");
    StreamWriter failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(
            () ->
                new FileSet(new OutputGuard(List.of(), true))
                    .add(file.toString())
                    .write(OutputStream.nullOutputStream(), out -> failing.writeTo(out.get(0))))
        .hasRootCauseMessage("No space left on device");
    assertThat(file).hasContent("old");
    assertThat(Tables.files(folder)).containsExactly(file);
  }

  @Test
  void textInAPictureStaysText() {
    assertThat(Drawing.of(Graph.of(PAPER, Traits.ALL).with(new Labels(0, List.of("<b>&", "c")))))
        .contains("&lt;b&gt;&amp;")
        .doesNotContain("<b>");
  }
}
