/** Reads edge lists and answer keys. It does not judge what it reads. */
@NullMarked
package org.wdfagen.storage.reader;

import org.jspecify.annotations.NullMarked;
