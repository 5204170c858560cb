package org.wdfagen.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.wdfagen.cli.Main;

/**
 * A Spark program that runs several commands in one application, to spare each a cold start. Its
 * arguments are a folder for the outcomes, and then commands that each end with {@link #END}. The
 * command {@code set KEY VALUE} changes a setting for those after it.
 */
public final class CommandBatch {
  public static final String END = ";";

  private CommandBatch() {}

  public static void main(String[] args) throws IOException {
    List<String> words = List.of(args).subList(1, args.length);
    SparkContext spark = SparkContext.getOrCreate();
    try {
      for (int i = 0; !words.isEmpty(); i++) {
        int end = words.indexOf(END);
        try (OutputStream out = Files.newOutputStream(Path.of(args[0], i + ".out"));
            PrintStream err = new PrintStream(Path.of(args[0], i + ".err").toFile(), UTF_8)) {
          int code = 0;
          if (words.get(0).equals("set")) {
            SparkEnv.get().conf().set(words.get(1), words.get(2));
          } else {
            code =
                Main.run(
                    InputStream.nullInputStream(),
                    out,
                    err,
                    words.subList(0, end).toArray(String[]::new));
          }
          Files.writeString(Path.of(args[0], i + ".code"), Integer.toString(code));
        }
        words = words.subList(end + 1, words.size());
      }
    } finally {
      spark.stop();
    }
  }
}
