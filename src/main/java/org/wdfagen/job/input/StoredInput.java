package org.wdfagen.job.input;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.Internal;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.storage.reader.EdgeFile;
import org.wdfagen.util.text.Monitor;

/** An input that lies at a path, and so can also be read as it is stored, and verified. */
@Internal
public interface StoredInput extends Input {
  /** One automaton's edges under the names and in the order that they are stored in. */
  EdgeFile asStored(OptionalLong number, Monitor monitor) throws IOException;

  /** Refuses a verification that does not apply to this kind of input. It has no effects. */
  void check(Verification asked);

  /** Verifies all of it. The cluster is asked for only if it is needed. */
  Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException;
}
