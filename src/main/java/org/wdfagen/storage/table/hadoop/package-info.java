/** Hadoop's file systems. */
@Internal
@NullMarked
package org.wdfagen.storage.table.hadoop;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
