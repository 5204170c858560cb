/** Writes graphs as local files, and tells what a run would write. */
@NullMarked
package org.wdfagen.job.output;

import org.jspecify.annotations.NullMarked;
