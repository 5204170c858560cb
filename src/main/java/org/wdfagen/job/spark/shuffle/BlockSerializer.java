package org.wdfagen.job.spark.shuffle;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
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

  /**
   * A key is stored as its complement, and a value as its length and its bytes. Each has a
   * checksum.
   */
  private static final class Writer extends SerializationStream {
    private final DataOutputStream out;

    Writer(DataOutputStream out) {
      this.out = out;
    }

    @Override
    public <T> SerializationStream writeObject(T value, ClassTag<T> type) {
      try {
        if (value instanceof byte[] bytes) {
          writeChecked(toBytes(bytes.length));
          writeChecked(bytes);
        } else {
          writeChecked(toBytes(~(Long) value));
        }
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
      return this;
    }

    private static byte[] toBytes(long header) {
      return ByteBuffer.allocate(Long.BYTES).putLong(header).array();
    }

    private void writeChecked(byte[] bytes) throws IOException {
      out.write(bytes);
      out.writeInt(checksum(bytes));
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

  /**
   * Spark takes any {@link EOFException} for the end of the data, so that is thrown only after a
   * whole record.
   */
  private static final class Reader extends DeserializationStream {
    private final DataInputStream in;
    private boolean afterValue;

    Reader(DataInputStream in) {
      this.in = in;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T readObject(ClassTag<T> type) {
      try {
        byte[] start = in.readNBytes(Long.BYTES);
        if (start.length == 0 && afterValue) {
          throw new EOFException();
        }
        long header = ByteBuffer.wrap(checked(start, Long.BYTES)).getLong();
        afterValue = header >= 0;
        if (header < 0) {
          return (T) Long.valueOf(~header);
        }
        byte[] bytes = new byte[(int) header];
        in.readNBytes(bytes, 0, bytes.length);
        return (T) checked(bytes, bytes.length);
      } catch (IOException e) {
        throw BlockSerializer.<RuntimeException>undeclared(e);
      }
    }

    /** Compares some bytes with the checksum that follows them. */
    private byte[] checked(byte[] bytes, int length) throws IOException {
      byte[] sum = in.readNBytes(Integer.BYTES);
      if (bytes.length != length
          || sum.length != Integer.BYTES
          || ByteBuffer.wrap(sum).getInt() != checksum(bytes)) {
        throw new IOException(BlockReceipts.DAMAGED);
      }
      return bytes;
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
