/** The jobs that check a table. */
@NullMarked
package org.wdfagen.job.spark.verify;

import org.jspecify.annotations.NullMarked;
