/** Reads edge lists and answer keys. It does not judge what it reads. */
@NullMarked
package org.wdfagen.format.read;

import org.jspecify.annotations.NullMarked;
