package org.wdfagen.random;

import java.io.Serializable;
import org.apache.commons.rng.core.source64.Philox4x64;
import org.wdfagen.Internal;

/**
 * The root of a set of independent random streams, each named by four numbers.
 *
 * <p>A name is enciphered with Philox4x64-10 (Salmon et al., SC 2011), so no two names share a
 * state, and neighbouring seeds or names have nothing in common.
 */
@Internal
public record Key(long high, long low) implements Serializable {
  /** The key of a seed, within a context of three numbers. */
  public static Key of(long seed, long a, long b, long c) {
    Philox4x64 block = new Philox4x64(new long[] {seed, 0, a, b, c, 0});
    return new Key(block.next(), block.next());
  }

  /** The root of further streams, which share nothing with these. */
  public Key derive(long purpose, long index) {
    RandomStream random = stream(purpose, index, 0, 0);
    return new Key(random.word(), random.word());
  }

  /** The one stream of a purpose. */
  public RandomStream stream(long purpose) {
    return stream(purpose, 0, 0, 0);
  }

  /** The stream with the given name. */
  public RandomStream stream(long purpose, long a, long b, long c) {
    Philox4x64 block = new Philox4x64(new long[] {high, low, purpose, a, b, c});
    return new RandomStream(block.next(), block.next(), block.next(), block.next());
  }
}
