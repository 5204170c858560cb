/** Sequences as chunks of text, their alphabet, and the automaton that is wanted of them. */
@NullMarked
package org.wdfagen.sequence;

import org.jspecify.annotations.NullMarked;
