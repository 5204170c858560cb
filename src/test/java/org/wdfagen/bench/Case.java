package org.wdfagen.bench;

import java.util.List;

/**
 * A row of the benchmark.
 *
 * @param setUp an untimed command that makes the input, if there is one
 * @param rival the case whose rate this one's is compared with, if any
 * @param everyRound false for a case so slow that it is measured only once
 */
record Case(
    String name,
    long edges,
    List<String> command,
    List<String> setUp,
    String rival,
    boolean everyRound) {
  Case(String name, long edges, List<String> command) {
    this(name, edges, command, List.of(), "", true);
  }

  Case after(List<String> first) {
    return new Case(name, edges, command, first, rival, everyRound);
  }

  Case against(String other) {
    return new Case(name, edges, command, setUp, other, everyRound);
  }

  Case once() {
    return new Case(name, edges, command, setUp, rival, false);
  }
}
