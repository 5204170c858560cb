/** Scanning text as lines, fields and numbers. */
@NullMarked
package org.wdfagen.storage.reader.text;

import org.jspecify.annotations.NullMarked;
