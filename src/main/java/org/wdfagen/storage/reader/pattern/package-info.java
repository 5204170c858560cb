/** Reading files of patterns. */
@Internal
@NullMarked
package org.wdfagen.storage.reader.pattern;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
