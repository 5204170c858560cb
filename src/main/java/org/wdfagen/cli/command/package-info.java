/** A class for each command, which parses, calls and prints. */
@NullMarked
package org.wdfagen.cli.command;

import org.jspecify.annotations.NullMarked;
