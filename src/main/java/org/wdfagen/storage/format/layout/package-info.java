/** The layout of each file format, and the registry of all formats. */
@Internal
@NullMarked
package org.wdfagen.storage.format.layout;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
