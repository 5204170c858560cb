/** Moving blocks of packed edges or k-mers through Spark's shuffle. */
@NullMarked
package org.wdfagen.job.spark.shuffle;

import org.jspecify.annotations.NullMarked;
