/** Turns edges and names into bytes, in order and on every core. */
@Internal
@NullMarked
package org.wdfagen.storage.format.encode;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
