/** Reading files of patterns. */
@NullMarked
package org.wdfagen.storage.reader.pattern;

import org.jspecify.annotations.NullMarked;
