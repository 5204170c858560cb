/** The entry point: it chooses a command, checks the command line, and lays out the help. */
@NullMarked
package org.wdfagen.cli;

import org.jspecify.annotations.NullMarked;
