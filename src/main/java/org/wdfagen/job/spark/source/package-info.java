/** The Spark data source {@code wdfa}, which computes edges when they are queried. */
@Internal
@NullMarked
package org.wdfagen.job.spark.source;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
