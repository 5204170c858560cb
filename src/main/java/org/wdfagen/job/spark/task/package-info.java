/** Running tasks: the context, shared values and progress. */
@NullMarked
package org.wdfagen.job.spark.task;

import org.jspecify.annotations.NullMarked;
