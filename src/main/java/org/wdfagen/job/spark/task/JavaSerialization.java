package org.wdfagen.job.spark.task;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.broadcast.Broadcast;

/**
 * Java serialization to bytes. Tasks and results travel in this form, so they do not depend on the
 * cluster's {@code spark.serializer}: Kryo cannot handle records.
 */
public final class JavaSerialization {
  private JavaSerialization() {}

  public static byte[] toBytes(Serializable value) {
    return toBytes(value, new HashSet<>());
  }

  /** Also adds the broadcasts that the value refers to to a set. */
  static byte[] toBytes(Serializable value, Set<Broadcast<?>> broadcasts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(value, bytes, broadcasts);
    return bytes.toByteArray();
  }

  static void write(Serializable value, OutputStream target, Set<Broadcast<?>> broadcasts) {
    try (ObjectOutputStream out =
        new ObjectOutputStream(target) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object written) {
            if (written instanceof Broadcast<?> broadcast) {
              broadcasts.add(broadcast);
            }
            return written;
          }
        }) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T fromBytes(byte[] bytes, Class<T> type) {
    return read(new ByteArrayInputStream(bytes), type);
  }

  public static <T> T read(InputStream bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(bytes)) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors run different wdfagen jars", e);
    }
  }
}
