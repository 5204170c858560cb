/** Random streams, exact discrete draws, split trees and shufflers. Knows no automata. */
@NullMarked
package org.wdfagen.random;

import org.jspecify.annotations.NullMarked;
