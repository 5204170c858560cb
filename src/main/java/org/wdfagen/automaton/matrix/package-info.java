/**
 * The inside of the samplers: the matrix O and the vector W, drawn in parts. It uses no type of the
 * public API.
 */
@Internal
@NullMarked
package org.wdfagen.automaton.matrix;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
