package org.wdfagen.job.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.EdgeReader;
import org.wdfagen.storage.reader.IolReader;
import org.wdfagen.storage.reader.ParsedEdgeList;

/** An edge list in a local file or a stream. */
final class EdgeFileInput extends EdgeListInput {
  private final InputStream stdin;

  EdgeFileInput(InputPath input, InputStream stdin) {
    super(input);
    this.stdin = stdin;
  }

  @Override
  ParsedEdgeList parse() throws IOException {
    Optional<IolReader> iol = input.iol();
    if (iol.isPresent()) {
      return iol.get().read();
    } else if (path().equals(LocalPaths.STANDARD)) {
      return EdgeReader.read(stdin, "standard input", input.options());
    }
    try (InputStream in = new FileInputStream(LocalPaths.of(path()).toFile())) {
      return EdgeReader.read(in, path(), input.options());
    }
  }

  @Override
  long bytes() throws IOException {
    Optional<IolReader> iol = input.iol();
    return iol.isPresent()
        ? iol.get().bytes()
        : LocalPaths.isStream(path()) ? 0 : Files.size(LocalPaths.of(path()));
  }

  @Override
  Optional<Path> certificate() throws IOException {
    Path file = beside(Transforms.CERTIFICATE);
    return Transforms.CERTIFICATE.isAt(file) ? Optional.of(file) : Optional.empty();
  }
}
