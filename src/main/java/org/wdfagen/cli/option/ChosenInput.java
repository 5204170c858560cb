package org.wdfagen.cli.option;

import java.io.IOException;
import java.util.function.Predicate;
import org.wdfagen.cli.process.Console;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.Series;

/** The input of a command, which has been checked but not opened: a path, or a draw. */
public interface ChosenInput {
  Input open(Console console) throws IOException;

  /** True if Spark is started, to read it or for work on an input that passes a test. */
  boolean startsSpark(Predicate<Input> test) throws IOException;

  /** True if reading it starts Spark. */
  default boolean startsSpark() throws IOException {
    return startsSpark(input -> false);
  }

  /** A table, a file or sequences. */
  record AtPath(InputPath path) implements ChosenInput {
    @Override
    public Input open(Console console) throws IOException {
      return path.open(console.in());
    }

    @Override
    public boolean startsSpark(Predicate<Input> test) throws IOException {
      return path.startsSpark(test);
    }
  }

  /** A draw, whose seed is reported if the user gave none. */
  record Seeded(Series series, SettingOptions settings) implements ChosenInput {
    @Override
    public Input open(Console console) {
      settings.announce(series, console);
      return Input.seeded(series);
    }

    @Override
    public boolean startsSpark(Predicate<Input> test) {
      return test.test(Input.seeded(series));
    }
  }
}
