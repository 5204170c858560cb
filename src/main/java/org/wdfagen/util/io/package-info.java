/**
 * Plumbing for files and memory: compression, encodings, temporary files, sorting on disk, and heap
 * limits.
 */
@Internal
@NullMarked
package org.wdfagen.util.io;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
