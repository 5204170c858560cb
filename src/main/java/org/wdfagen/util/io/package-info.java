/** Local files: temporary ones, finished ones, and sorting on disk. */
@NullMarked
package org.wdfagen.util.io;

import org.jspecify.annotations.NullMarked;
