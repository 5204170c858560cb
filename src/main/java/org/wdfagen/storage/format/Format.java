package org.wdfagen.storage.format;

import java.util.List;
import java.util.Set;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;

/** An output format's name, and what it can hold. The layouts are in docs/formats.md. */
public class Format {
  /** What only some formats can hold. */
  public enum Feature {
    /** Several automata in one output. */
    MANY_AUTOMATA,
    FINAL_STATES,
    /** Labels as text. */
    LABEL_NAMES,
    /** The field's tools read only numbers as labels, although the format can hold names. */
    READ_AS_NUMBERS,
    /** Labels as numbers, with a list of their names. */
    RECORDED_NAMES,
    /** Labels that do not count from 0. */
    LABEL_OFFSET
  }

  private final String name;
  private final List<String> extensions;
  private final Set<Feature> features;
  private final Trait[] needs;

  /** A format for graphs that have the given traits. The first extension is the usual one. */
  public Format(String name, List<String> extensions, Set<Feature> features, Trait... needs) {
    this.name = name;
    this.extensions = extensions;
    this.features = features;
    this.needs = needs;
  }

  public List<String> extensions() {
    return extensions;
  }

  public String extension() {
    return extensions.get(0);
  }

  public boolean holds(Feature feature) {
    return features.contains(feature);
  }

  public boolean needs(Trait trait) {
    return List.of(needs).contains(trait);
  }

  /** Refuses a graph that the format cannot hold. */
  public void require(Traits traits) {
    traits.require(name, needs);
  }

  @Override
  public String toString() {
    return name;
  }
}
