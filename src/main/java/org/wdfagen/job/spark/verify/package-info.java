/** The jobs that check a table. */
@Internal
@NullMarked
package org.wdfagen.job.spark.verify;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
