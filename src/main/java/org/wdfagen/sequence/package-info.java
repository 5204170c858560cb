/** Sequences as chunks of text, their alphabet, and the automaton that is wanted of them. */
@Internal
@NullMarked
package org.wdfagen.sequence;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
