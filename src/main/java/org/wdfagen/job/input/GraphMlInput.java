package org.wdfagen.job.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.GraphMlReader;
import org.wdfagen.storage.reader.ParsedEdgeList;

/** A GraphML file of a suite. */
final class GraphMlInput extends EdgeListInput {
  GraphMlInput(InputPath input) {
    super(input);
  }

  @Override
  ParsedEdgeList parse() throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(LocalPaths.of(path())))) {
      return GraphMlReader.read(in, path());
    }
  }
}
