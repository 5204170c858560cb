/** The Spark application and its jobs. */
@NullMarked
package org.wdfagen.spark;

import org.jspecify.annotations.NullMarked;
