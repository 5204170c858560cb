package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.zip.ZipException;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.io.TempFiles;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Monitor;

/** A compact file, compressed or not. */
record CompactInput(String path) implements Input {
  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    CompactFile file = file(number);
    Parameters family = new Parameters(Models.fitting(file.isDeterministic()), file.sizes());
    return new OpenedAutomaton(
        Graph.of(file, OpenedAutomaton.traits(family, path))
            .with(new Labels(0, file.labelNames()))
            .with(finals(file)),
        family,
        0,
        false,
        0,
        true,
        (double) Files.size(LocalPaths.of(path)),
        file);
  }

  private static FinalStates finals(CompactFile file) throws IOException {
    try {
      return file.listsFinalStates()
          ? FinalStates.of(file.sizes().n(), file::forEachFinalState)
          : FinalStates.all(file.sizes().n());
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private CompactFile file(OptionalLong number) throws IOException {
    refuseIf(number.orElse(0) != 0, path + " holds one automaton: drop --automaton");
    Path local = LocalPaths.of(path);
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(local))) {
      if (CompactLayout.matches(TextEncoding.sample(in))) {
        return CompactFile.open(local);
      }
      FileChannel plain = TempFiles.open();
      try {
        Compression.open(in, path).transferTo(Channels.newOutputStream(plain));
      } catch (IOException e) {
        plain.close();
        throw e instanceof ZipException ? e : new RunFailure("cannot uncompress " + path, e);
      }
      return CompactFile.open(local, plain);
    }
  }
}
