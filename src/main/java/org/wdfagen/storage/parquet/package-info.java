/** Edge batches to Parquet files, and back. */
@NullMarked
package org.wdfagen.storage.parquet;

import org.jspecify.annotations.NullMarked;
