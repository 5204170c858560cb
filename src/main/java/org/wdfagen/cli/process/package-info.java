/** The running process: its console, progress display, error lines and watch on the heap. */
@NullMarked
package org.wdfagen.cli.process;

import org.jspecify.annotations.NullMarked;
