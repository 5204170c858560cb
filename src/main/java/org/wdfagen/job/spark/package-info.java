/** The Spark jobs that draw, build, sort and write automata. */
@Internal
@NullMarked
package org.wdfagen.job.spark;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
