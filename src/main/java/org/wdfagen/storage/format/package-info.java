/** The output formats: what each can hold, and how its files and sidecars are written. */
@Internal
@NullMarked
package org.wdfagen.storage.format;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
