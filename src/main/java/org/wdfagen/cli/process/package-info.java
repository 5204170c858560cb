/** The running process: its console, progress display, error lines and watch on the heap. */
@Internal
@NullMarked
package org.wdfagen.cli.process;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
