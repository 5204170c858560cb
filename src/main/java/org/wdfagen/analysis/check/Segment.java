package org.wdfagen.analysis.check;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Edge;

/**
 * All that the rules need to know of a sorted run of one automaton's edges, seen from outside. It
 * has a profile only if a constraint is claimed, and a join takes that over.
 */
record Segment(
    long automaton,
    Edge first,
    Edge last,
    long edges,
    long repeats,
    long labels,
    Edge lowestSrc,
    Edge highestSrc,
    @Nullable LabelProfile profile)
    implements Serializable {
  Segment join(Segment next) {
    return new Segment(
        automaton,
        first,
        next.last,
        edges + next.edges,
        repeats
            + next.repeats
            + (last.label() == next.first.label() && last.src() == next.first.src() ? 1 : 0),
        labels + next.labels - (last.label() == next.first.label() ? 1 : 0),
        next.lowestSrc.src() < lowestSrc.src() ? next.lowestSrc : lowestSrc,
        next.highestSrc.src() > highestSrc.src() ? next.highestSrc : highestSrc,
        profile == null || next.profile == null ? null : profile.append(next.profile));
  }
}
