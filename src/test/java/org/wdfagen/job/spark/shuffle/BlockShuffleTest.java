package org.wdfagen.job.spark.shuffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.serializer.SerializationStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.util.Iterators;
import scala.Tuple2;
import scala.reflect.ClassTag;

/** A receiver gets what was sent, or its task fails. */
class BlockShuffleTest {
  private static final int BLOCK_BYTES = 5;

  /** A block is stored as its key, its length and its bytes, each with a checksum. */
  private static final int STORED_BYTES = 2 * (8 + 4) + BLOCK_BYTES + 4;

  @ParameterizedTest
  @ValueSource(
      ints = {
        0,
        1,
        12,
        STORED_BYTES - 1,
        STORED_BYTES,
        STORED_BYTES + 24,
        2 * STORED_BYTES,
        3 * STORED_BYTES,
        3 * STORED_BYTES + 30
      })
  void aFileThatIsCutAnywhereIsNoticed(int kept) throws IOException {
    damage(bytes -> Arrays.copyOf(bytes, kept));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 12, 19, 25})
  void aChangedByteIsNoticed(int place) throws IOException {
    damage(
        bytes -> {
          bytes[place] ^= 64;
          return bytes;
        });
  }

  private static void damage(UnaryOperator<byte[]> change) throws IOException {
    BlockReceipts.Router router = new BlockReceipts.Router(new long[] {0});
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    SerializationStream out = new BlockSerializer().newInstance().serializeStream(file);
    BlockReceipts.add(
            Collections.nCopies(3, new Tuple2<>(0L, new byte[BLOCK_BYTES])).iterator(), router)
        .forEachRemaining(
            block ->
                out.writeKey(block._1(), ClassTag.Any()).writeValue(block._2(), ClassTag.Any()));
    out.close();
    assertThat(receive(file.toByteArray())).isEqualTo(3);
    assertThatThrownBy(() -> receive(change.apply(file.toByteArray())))
        .hasMessageContaining("damaged or incomplete");
  }

  private static int receive(byte[] file) {
    scala.collection.Iterator<Tuple2<Object, Object>> records =
        new BlockSerializer()
            .newInstance()
            .deserializeStream(new ByteArrayInputStream(file))
            .asKeyValueIterator();
    List<byte[]> blocks = new ArrayList<>();
    BlockReceipts.check(
            Iterators.of(
                () -> {
                  Tuple2<Object, Object> next = records.hasNext() ? records.next() : null;
                  return next == null ? null : new Tuple2<>((Long) next._1(), (byte[]) next._2());
                }))
        .forEachRemaining(blocks::add);
    return blocks.size();
  }
}
