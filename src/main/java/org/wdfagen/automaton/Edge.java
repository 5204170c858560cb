package org.wdfagen.automaton;

import java.io.Serializable;

/**
 * One transition.
 *
 * @param src the state that it leaves
 * @param label the label that it reads
 * @param dst the state that it enters
 */
public record Edge(long src, int label, long dst) implements Serializable {
  @Override
  public String toString() {
    return "(" + src + "," + label + "," + dst + ")";
  }
}
