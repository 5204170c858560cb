/** Varints, bitmaps and sorting of primitive rows. Knows no automata. */
@NullMarked
package org.wdfagen.bits;

import org.jspecify.annotations.NullMarked;
