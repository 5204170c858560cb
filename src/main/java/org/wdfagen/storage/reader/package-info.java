/** Reads edge lists and answer keys. It does not check the Wheeler rules. */
@Internal
@NullMarked
package org.wdfagen.storage.reader;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
