/** Random streams and their purposes, exact discrete draws, split trees and shufflers. */
@NullMarked
package org.wdfagen.random;

import org.jspecify.annotations.NullMarked;
