package org.wdfagen.storage.reader.sequence;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.sequence.Census;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SequenceFiles;

/** Reads files of sequences, one after another, as the chunks of {@link Sequences}. */
public final class SequenceChunks implements Closeable {
  /** Opens a file. */
  @FunctionalInterface
  public interface Opener {
    InputStream open(SequenceFiles.Entry file) throws IOException;
  }

  private final Census census = new Census();
  private final Iterator<SequenceFiles.Entry> files;
  private final Opener opener;
  private final SequenceGraph graph;
  private final TextCutter cutter;
  private final SequenceReader.Letters letters;
  private InputStream file = InputStream.nullInputStream();
  private @Nullable SequenceReader reader;
  private boolean finished;

  public SequenceChunks(List<SequenceFiles.Entry> files, Opener opener, SequenceGraph graph) {
    this.files = files.iterator();
    this.opener = opener;
    this.graph = graph;
    cutter = new TextCutter(graph, TextCutter.CHUNK, census);
    letters =
        new SequenceReader.Letters() {
          @Override
          public void add(byte[] bytes, int from, int to) {
            cutter.add(bytes, from, to);
          }

          @Override
          public void endRecord() {
            cutter.endRecord();
          }

          @Override
          public void firstOccurrence(char letter, String place) {
            census.notePlace(letter, place);
          }
        };
  }

  /** The next chunk, or null after the last. */
  public byte @Nullable [] next() throws IOException {
    byte[] chunk = cutter.poll();
    for (; chunk == null && !finished; chunk = cutter.poll()) {
      if (reader == null || !reader.step(letters)) {
        openNext();
      }
    }
    return chunk;
  }

  /** The census of what has been read. */
  public Census census() {
    return census;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void openNext() throws IOException {
    file.close();
    finished = !files.hasNext();
    if (finished) {
      cutter.finish();
      return;
    }
    SequenceFiles.Entry next = files.next();
    String name = next.name();
    file = opener.open(next);
    reader =
        new SequenceReader(
            file,
            name.equals(LocalPaths.STANDARD) ? "standard input" : name,
            graph.letters(),
            graph.kind() == SequenceGraph.Kind.KMER_SET ? graph.minCount() : 0);
  }
}
