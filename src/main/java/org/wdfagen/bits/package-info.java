/** Varints, bitmaps and sorting of primitive rows. Knows no automata. */
@Internal
@NullMarked
package org.wdfagen.bits;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
