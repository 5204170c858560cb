package org.wdfagen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.testing.Strings;

/** A row of the answers to reads. */
record Read(String text, long count, int sequence, int position, boolean reversed, int errors) {
  static List<Read> of(String csv) {
    assertThat(csv).startsWith("pattern,count,from,to,sequence,position,strand,errors");
    return csv.lines()
        .skip(1)
        .map(line -> line.split(","))
        .map(
            cells ->
                new Read(
                    cells[0],
                    Long.parseLong(cells[1]),
                    Integer.parseInt(cells[4]),
                    Integer.parseInt(cells[5]),
                    cells[6].equals("-"),
                    Integer.parseInt(cells[7])))
        .toList();
  }

  String origin(List<String> sequences) {
    String window = sequences.get(sequence).substring(position, position + text.length());
    return Strings.withBothStrands(List.of(window)).get(reversed ? 1 : 0);
  }

  void assertComesFrom(List<String> sequences) {
    String origin = origin(sequences);
    assertThat(origin).doesNotContain("N");
    assertThat(
            IntStream.range(0, text.length())
                .filter(i -> text.charAt(i) != origin.charAt(i))
                .count())
        .as(toString())
        .isEqualTo(errors);
  }

  static List<String> sequences(Path fasta) throws IOException {
    return Stream.of(Files.readString(fasta).split(">.*\n", -1))
        .skip(1)
        .map(lines -> lines.replaceAll("[\n-]", "").toUpperCase(Locale.ROOT))
        .toList();
  }
}
