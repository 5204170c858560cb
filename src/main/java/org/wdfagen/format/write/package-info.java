/** Writes edge lists, answer keys and certificates. */
@NullMarked
package org.wdfagen.format.write;

import org.jspecify.annotations.NullMarked;
