/** Writes automata as files, as a suite or as a table. */
@Internal
@NullMarked
package org.wdfagen.job.output;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
