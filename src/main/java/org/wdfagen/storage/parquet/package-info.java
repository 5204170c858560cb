/** Edge batches to Parquet files, and back. */
@Internal
@NullMarked
package org.wdfagen.storage.parquet;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
