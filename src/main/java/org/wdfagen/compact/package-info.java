/** The compact file format, which stores an automaton close to the information bound. */
@NullMarked
package org.wdfagen.compact;

import org.jspecify.annotations.NullMarked;
