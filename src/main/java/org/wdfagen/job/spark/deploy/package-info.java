/** Finding, configuring and submitting to Spark. */
@NullMarked
package org.wdfagen.job.spark.deploy;

import org.jspecify.annotations.NullMarked;
