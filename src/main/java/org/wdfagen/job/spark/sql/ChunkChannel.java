package org.wdfagen.job.spark.sql;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.apache.spark.SparkEnv;
import org.apache.spark.rpc.RpcCallContext;
import org.apache.spark.rpc.RpcEndpoint;
import org.apache.spark.rpc.RpcEndpointRef;
import org.apache.spark.rpc.RpcEnv;
import org.apache.spark.rpc.RpcTimeout;
import org.apache.spark.util.RpcUtils;
import scala.PartialFunction;
import scala.concurrent.duration.FiniteDuration;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractPartialFunction;
import scala.runtime.BoxedUnit;

/**
 * Streams one task's bytes to the driver over Spark's RPC connection, which is a private API; Spark
 * has no public one for this. The task waits for each chunk to be acknowledged, so a slow reader
 * applies backpressure.
 */
final class ChunkChannel implements AutoCloseable {
  private record Arrival(ByteBuffer message, RpcCallContext caller) {}

  private final String name = "wdfagen-" + UUID.randomUUID();
  private final RpcEnv rpc = SparkEnv.get().rpcEnv();
  private final BlockingQueue<Optional<Arrival>> arrivals = new LinkedBlockingQueue<>();
  private final RpcEndpointRef endpoint = rpc.setupEndpoint(name, new Receiver());

  /** The side of the channel that runs in the task. */
  static final class Sender {
    /** A pager may keep the driver waiting for any time. */
    private static final RpcTimeout PATIENCE =
        new RpcTimeout(FiniteDuration.apply(365, TimeUnit.DAYS), "none");

    private final RpcEndpointRef driver;
    private int sent;

    Sender(String name) {
      driver = RpcUtils.makeDriverRef(name, SparkEnv.get().conf(), SparkEnv.get().rpcEnv());
    }

    /** Sends a chunk, and returns false if the driver has stopped reading. */
    boolean send(byte[] chunk) {
      byte[] message =
          ByteBuffer.allocate(Integer.BYTES + chunk.length).putInt(sent++).put(chunk).array();
      return driver.<Boolean>askSync(message, PATIENCE, ClassTag$.MODULE$.apply(Boolean.class));
    }
  }

  String name() {
    return name;
  }

  /**
   * Runs the job of the task, and writes what it sends. A second attempt of the task must repeat
   * what the first has sent.
   */
  void copy(Runnable job, OutputStream out) throws IOException {
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(job, task -> new Thread(task, name).start());
    CompletableFuture<Void> ended =
        running.whenComplete((done, failure) -> arrivals.add(Optional.empty()));
    List<Integer> checksums = new ArrayList<>();
    try {
      for (Optional<Arrival> next = take(); next.isPresent(); next = take()) {
        next.get().caller.reply(true);
        write(next.get().message, checksums, out);
      }
    } catch (IOException | RuntimeException e) {
      for (Optional<Arrival> next = take(); next.isPresent(); next = take()) {
        next.get().caller.reply(false);
      }
      throw e;
    }
    ended.join();
  }

  @Override
  public void close() {
    rpc.stop(endpoint);
  }

  private static void write(ByteBuffer message, List<Integer> checksums, OutputStream out)
      throws IOException {
    int index = message.getInt();
    CRC32C crc = new CRC32C();
    crc.update(message.duplicate());
    if (index == checksums.size()) {
      checksums.add((int) crc.getValue());
      out.write(message.array(), message.arrayOffset() + message.position(), message.remaining());
    } else if (checksums.get(index) != (int) crc.getValue()) {
      throw new IOException(
          "a task was run again and gave other rows, so the output is incomplete: add ORDER BY, or"
              + " use -o DIRECTORY");
    }
  }

  private Optional<Arrival> take() throws IOException {
    try {
      return arrivals.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted before the end", e);
    }
  }

  private final class Receiver implements RpcEndpoint {
    @Override
    public RpcEnv rpcEnv() {
      return rpc;
    }

    @Override
    public PartialFunction<Object, BoxedUnit> receiveAndReply(RpcCallContext caller) {
      return new AbstractPartialFunction<>() {
        @Override
        public boolean isDefinedAt(Object message) {
          return message instanceof byte[];
        }

        @Override
        public BoxedUnit apply(Object message) {
          arrivals.add(Optional.of(new Arrival(ByteBuffer.wrap((byte[]) message), caller)));
          return BoxedUnit.UNIT;
        }
      };
    }
  }
}
