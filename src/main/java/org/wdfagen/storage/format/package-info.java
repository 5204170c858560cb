/** The file formats, and what each can hold. */
@NullMarked
package org.wdfagen.storage.format;

import org.jspecify.annotations.NullMarked;
