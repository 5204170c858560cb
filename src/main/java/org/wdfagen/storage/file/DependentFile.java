package org.wdfagen.storage.file;

import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.recipe.transform.Transforms;

/**
 * A kind of file that describes another, after which it is named. It is deleted when that one is
 * replaced.
 */
public record DependentFile(String suffix, OutputGuard.Proof proof) {
  /** The answers to patterns. */
  public static final DependentFile ANSWERS =
      new DependentFile(
          ".answers",
          OutputGuard.Proof.byStart(
              start -> start.matches("(?s)pattern,count,from,to(,\\w+)*\n.*")));

  /** The answers, and every kind of sidecar. */
  public static List<DependentFile> all() {
    return Stream.concat(
            Stream.of(ANSWERS),
            Transforms.allSidecars().stream()
                .map(sidecar -> new DependentFile(sidecar.beside(""), sidecar::isTitleOf)))
        .toList();
  }
}
