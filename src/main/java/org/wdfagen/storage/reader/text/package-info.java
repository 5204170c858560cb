/** Scanning text as lines, fields and numbers. */
@Internal
@NullMarked
package org.wdfagen.storage.reader.text;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
