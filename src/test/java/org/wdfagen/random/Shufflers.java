package org.wdfagen.random;

/** Shufflers with leaves so small that tiny families are split, and a wrong one. */
public final class Shufflers {
  private Shufflers() {}

  /** The real shufflers, and each leaf method alone, by name. */
  public static Shuffler named(String name) {
    return switch (name) {
      case "tuned" -> Shuffler.tuned();
      case "hidden" -> Shuffler.hidden();
      case "splits only" -> new Shuffler.Tuned(1, 0, 1);
      case "bitmaps of 3" -> new Shuffler.Tuned(3, 0, 1);
      case "bitmaps of 200" -> new Shuffler.Tuned(200, 0, 1);
      case "lists of 2" -> new Shuffler.Tuned(1, 2, 1);
      case "lists of 100" -> new Shuffler.Tuned(1, 100, 1);
      case "hidden of 4" -> new Shuffler.Hidden(4, 3);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Gives each half its even share of ones, and rounds at random. */
  public static Shuffler evenSplits(int bitmapLength) {
    return new Shuffler.Tuned(bitmapLength, 0, 1) {
      @Override
      long split(RandomStream random, long length, long ones, long left) {
        return (ones * left + random.below(length)) / length;
      }
    };
  }
}
