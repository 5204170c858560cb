/** A class for each command, which parses, calls and prints. */
@Internal
@NullMarked
package org.wdfagen.cli.command;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
