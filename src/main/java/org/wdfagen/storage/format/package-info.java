/** The output formats: what each can hold, and how its files and sidecars are written. */
@NullMarked
package org.wdfagen.storage.format;

import org.jspecify.annotations.NullMarked;
