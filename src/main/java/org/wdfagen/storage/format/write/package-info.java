/** Writes edge lists, answer keys and certificates. */
@NullMarked
package org.wdfagen.storage.format.write;

import org.jspecify.annotations.NullMarked;
