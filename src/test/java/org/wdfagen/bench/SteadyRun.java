package org.wdfagen.bench;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.spark.sql.SparkSession;
import org.wdfagen.automaton.EdgeConsumer;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.PaperSamplers;
import org.wdfagen.cli.Main;
import org.wdfagen.random.Key;
import org.wdfagen.random.RandomStream;

/** One measurement in a JVM of its own. It prints the mean seconds that the work took once warm. */
public final class SteadyRun {
  private static final long WARM_UP_EDGES = 1_024_000_000;

  /** On one core, compiling Spark's and Parquet's code takes a share of the time for this long. */
  private static final double SPARK_WARM_UP_SECONDS = 8;

  private static final double WARM_UP_SECONDS = 3;

  /** Short work is repeated for so long, to even out a shared machine's changes of speed. */
  private static final double TIMED_SECONDS = 4;

  private SteadyRun() {}

  /** Arguments: what to run, cores, n, m, σ, the output path, and further options of generate. */
  public static void main(String[] args) throws IOException {
    Family family =
        new Family(Long.parseLong(args[2]), Long.parseLong(args[3]), Integer.parseInt(args[4]));

    boolean generates = args[0].equals("generate") || args[0].equals("discard");
    boolean needsSpark = generates || args[0].equals("stock");
    System.setProperty("spark.hadoop.fs.discard.impl", DiscardingFileSystem.class.getName());
    SparkSession spark =
        needsSpark
            ? SparkSession.builder()
                .master("local[" + args[1] + "]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate()
            : null;
    long warmUp = generates ? Math.min(family.m(), WARM_UP_EDGES) : family.m() / 8;
    if (generates) {
      // The first job mostly loads classes.
      time(args, spark, family, warmUp / 8);
    }
    for (double left = generates ? SPARK_WARM_UP_SECONDS : WARM_UP_SECONDS; left > 0; ) {
      left -= time(args, spark, family, warmUp);
    }
    double total = 0;
    int runs = 0;
    for (; total < TIMED_SECONDS; runs++) {
      total += time(args, spark, family, family.m());
    }
    System.out.printf(Locale.ROOT, "%.6f%n", total / runs);
    System.exit(0);
  }

  private static double time(String[] args, SparkSession spark, Family family, long edges)
      throws IOException {
    Path output = Path.of(args[5]);
    Runs.delete(output);
    long start = System.nanoTime();
    switch (args[0]) {
      case "generate" -> generate(family, edges, output.toString(), args[6]);
      case "discard" -> generate(family, edges, "discard:" + output, args[6]);
      case "stock" -> stockWriter(spark, family, edges, output);
      case "algorithm5" ->
          algorithm5(new Family(family.n() / (family.m() / edges), edges, family.sigma()), output);
      case "words" -> randomWords(edges);
      default -> writeBytes(edges, output);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void generate(Family family, long edges, String output, String options) {
    String command =
        "generate -s 1 -n %s -m %s -a %s --range 0:%s %s"
            .formatted(family.n(), family.m(), family.sigma(), edges, options);
    List<String> args = new ArrayList<>(List.of(command.split(" ")));
    args.addAll(List.of("-o", output));
    if (Main.run(System.in, System.err, System.err, args.toArray(String[]::new)) != 0) {
      throw new IllegalStateException("generate failed");
    }
  }

  private static void stockWriter(SparkSession spark, Family family, long edges, Path output) {
    long states = (long) ((double) family.n() * edges / family.m());
    spark
        .read()
        .format("wdfa")
        .option("n", family.n())
        .option("m", family.m())
        .option("sigma", family.sigma())
        .option("seed", 1)
        .load()
        .where("dst <= " + states)
        .write()
        .parquet(output.toString());
  }

  /** As the peer does: three 32-bit numbers an edge, through a buffer. */
  private static void algorithm5(Family family, Path output) throws IOException {
    try (FileChannel file =
        FileChannel.open(output, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      ByteBuffer buffer = ByteBuffer.allocateDirect(12 << 12).order(ByteOrder.LITTLE_ENDIAN);
      EdgeConsumer write =
          (src, label, dst) -> {
            if (!buffer.putInt((int) src).putInt(label).putInt((int) dst).hasRemaining()) {
              drain(buffer, file);
            }
          };
      PaperSamplers.streaming(family, 1, write, () -> System.err.println("restarted"));
      drain(buffer, file);
    }
  }

  private static void drain(ByteBuffer buffer, FileChannel file) {
    try {
      file.write(buffer.flip());
      buffer.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void randomWords(long count) {
    RandomStream random = Key.of(1, 0, 0, 0).stream(0);
    long[] words = new long[1024];
    for (long done = 0; done < count; done += words.length) {
      for (int i = 0; i < words.length; i++) {
        words[i] ^= random.word();
      }
    }
    System.err.println(words[0]);
  }

  private static void writeBytes(long count, Path output) throws IOException {
    byte[] block = new byte[1 << 18];
    new SplittableRandom(1).nextBytes(block);
    try (OutputStream out = new FileOutputStream(output.toFile())) {
      for (long done = 0; done < count; done += block.length) {
        out.write(block);
      }
    }
  }
}
