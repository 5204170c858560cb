/** Finding, configuring and submitting to Spark. */
@Internal
@NullMarked
package org.wdfagen.job.spark.deploy;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
