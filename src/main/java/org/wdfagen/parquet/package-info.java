/** Edge batches to Parquet files, and back. */
@NullMarked
package org.wdfagen.parquet;

import org.jspecify.annotations.NullMarked;
