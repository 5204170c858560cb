package org.wdfagen.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.stream.Stream;
import org.wdfagen.cli.Main;

/** What a command did. */
public record Outcome(int code, byte[] bytes, String err) {
  /** Runs a command in this JVM. The first argument is split at spaces, and the others are not. */
  public static Outcome run(String words, Object... more) {
    String[] args =
        Stream.concat(
                Arrays.stream(words.split(" ")).filter(word -> !word.isEmpty()),
                Arrays.stream(more).map(String::valueOf))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), args);
    return new Outcome(code, out.toByteArray(), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  public static Outcome ok(String words, Object... more) {
    return run(words, more).succeeded();
  }

  public String out() {
    return new String(bytes, UTF_8);
  }

  public Outcome succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /**
   * Asserts bad usage, told in one line. Sequences that have been read by then have their line on
   * the alphabet before it.
   */
  public void refused(String... phrases) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err.replaceFirst("^.*: nucleotides, with the labels [A-Z]+\n", ""))
        .hasLineCount(1)
        .contains(phrases);
    assertThat(bytes).isEmpty();
  }

  /** Asserts a failed check or run, with no stack trace. */
  public void failed(String... phrases) {
    assertThat(code).as(err).isEqualTo(1);
    assertThat(err).contains(phrases).doesNotContain("\tat ");
  }
}
