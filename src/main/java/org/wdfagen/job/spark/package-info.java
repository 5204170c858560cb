/** The Spark application and its jobs. */
@NullMarked
package org.wdfagen.job.spark;

import org.jspecify.annotations.NullMarked;
