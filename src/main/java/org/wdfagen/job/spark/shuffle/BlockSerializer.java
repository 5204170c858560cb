package org.wdfagen.job.spark.shuffle;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Writes the records of our shuffles as they are: a number for a key, and bytes for a value. Java's
 * serializer holds the last hundred objects of each stream, and makes Spark keep blocks as objects
 * while it sorts them.
 */
final class BlockSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1;

  @Override
  public boolean supportsRelocationOfSerializedObjects() {
    return true;
  }

  @Override
  public SerializerInstance newInstance() {
    return new SerializerInstance() {
      @Override
      public SerializationStream serializeStream(OutputStream out) {
        return new Writer(new DataOutputStream(out));
      }

      @Override
      public DeserializationStream deserializeStream(InputStream in) {
        return new Reader(new DataInputStream(in));
      }

      @Override
      public <T> ByteBuffer serialize(T value, ClassTag<T> type) {
        throw onlyStreams();
      }

      @Override
      @SuppressWarnings("TypeParameterUnusedInFormals")
      public <T> T deserialize(ByteBuffer bytes, ClassTag<T> type) {
        throw onlyStreams();
      }

      @Override
      public <T> T deserialize(ByteBuffer bytes, ClassLoader loader, ClassTag<T> type) {
        throw onlyStreams();
      }
    };
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return (int) sum.getValue();
  }

  private static UnsupportedOperationException onlyStreams() {
    return new UnsupportedOperationException("a shuffle uses only streams");
  }

  /**
   * Spark's interfaces declare no exception, but it catches {@link IOException} to retry a fetch or
   * to end a stream.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <E extends Exception> E undeclared(IOException failure) throws E {
    throw (E) failure;
  }

  /** A key is stored as its complement, and a value as its length, its bytes and their checksum. */
  private static final class Writer extends SerializationStream {
    private final DataOutputStream out;

    Writer(DataOutputStream out) {
      this.out = out;
    }

    @Override
    public <T> SerializationStream writeObject(T value, ClassTag<T> type) {
      try {
        if (value instanceof byte[] bytes) {
          out.writeLong(bytes.length);
          out.write(bytes);
          out.writeInt(checksum(bytes));
        } else {
          out.writeLong(~(Long) value);
        }
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
      return this;
    }

    @Override
    public void flush() {
      try {
        out.flush();
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
    }

    @Override
    public void close() {
      try {
        out.close();
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
    }
  }

  private static final class Reader extends DeserializationStream {
    private final DataInputStream in;

    Reader(DataInputStream in) {
      this.in = in;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T readObject(ClassTag<T> type) {
      try {
        long header = in.readLong();
        if (header < 0) {
          return (T) Long.valueOf(~header);
        }
        byte[] bytes = new byte[(int) header];
        in.readFully(bytes);
        if (in.readInt() != checksum(bytes)) {
          throw new IOException(
              "a block of the shuffle is damaged: check the disks of the executors");
        }
        return (T) bytes;
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
    }
  }
}
