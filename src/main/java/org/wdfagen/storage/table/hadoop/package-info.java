/** Hadoop's file systems. */
@NullMarked
package org.wdfagen.storage.table.hadoop;

import org.jspecify.annotations.NullMarked;
