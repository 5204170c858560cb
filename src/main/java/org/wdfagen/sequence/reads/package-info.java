/** Reads: windows of sequences, with errors. */
@Internal
@NullMarked
package org.wdfagen.sequence.reads;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
