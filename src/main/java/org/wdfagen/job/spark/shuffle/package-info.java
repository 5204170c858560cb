/** Moving blocks of packed edges or k-mers through Spark's shuffle. */
@Internal
@NullMarked
package org.wdfagen.job.spark.shuffle;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
