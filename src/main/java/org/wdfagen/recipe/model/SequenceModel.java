package org.wdfagen.recipe.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.pangenome.SimulatedText;

/**
 * A model that draws sequences, and whose automaton is built from those. Its sizes come out of the
 * draw, so its {@link Parameters} hold only an estimate. It is no family of automata, and has no
 * count.
 */
public interface SequenceModel extends Model {
  /** The names of the labels, unless the user gives others. */
  Labels defaultLabels();

  /**
   * The settings that must be among some given ones. The first two tell the size, and stand for it
   * in the names of files.
   */
  List<Setting<?>> required(Settings given);

  /**
   * The parameters for some of the model's own settings, with their defaults and the expected
   * sizes.
   */
  Parameters parameters(Settings own, int sigma);

  /** The sequences that a seed stands for. */
  SimulatedText simulate(Parameters family, Labels labels, long seed, Sampler sampler);

  /** The refusal of work that needs a family with given sizes. */
  default UsageException hasNoFamily() {
    return new UsageException(
        "a "
            + noun()
            + " is built from sequences, and is no family of automata with given sizes: use"
            + " generate and then stats or sql, or another model");
  }

  @Override
  default Span edgeCounts(Parameters family) {
    throw hasNoFamily();
  }

  @Override
  default Drawn draw(Parameters family, long seed, Sampler sampler) {
    throw hasNoFamily();
  }

  @Override
  default double log2(Parameters family) {
    throw hasNoFamily();
  }

  @Override
  default Optional<BigInteger> exact(Parameters family) {
    throw hasNoFamily();
  }

  @Override
  default Count overEdges(Parameters family) {
    throw hasNoFamily();
  }
}
