package org.wdfagen.job.spark.task;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/** A broadcast value, in pieces of bounded size. Each call gives a task its own copy. */
public record CopiedBroadcast<T>(List<Broadcast<byte[]>> pieces, Class<T> type)
    implements Serializable {
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes no iterator.
  public T get() {
    Iterator<Broadcast<byte[]>> rest = pieces.iterator();
    return JavaSerialization.read(
        new SequenceInputStream(
            new Enumeration<InputStream>() {
              @Override
              public boolean hasMoreElements() {
                return rest.hasNext();
              }

              @Override
              public InputStream nextElement() {
                return new ByteArrayInputStream(rest.next().value());
              }
            }),
        type);
  }
}
