package org.wdfagen.bench;

import java.util.List;

/**
 * A row of the benchmark.
 *
 * @param setUp an untimed command that makes the input, if there is one
 * @param rival the case whose rate this one's is compared with, if any
 */
record Case(String name, long edges, List<String> command, List<String> setUp, String rival) {
  Case(String name, long edges, List<String> command) {
    this(name, edges, command, List.of(), "");
  }

  Case after(List<String> first) {
    return new Case(name, edges, command, first, rival);
  }

  Case against(String other) {
    return new Case(name, edges, command, setUp, other);
  }
}
