/** One command's Spark application: its jobs, broadcasts and progress. */
@Internal
@NullMarked
package org.wdfagen.job.spark.task;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
