/** Local paths, sets of files that appear together, and the one policy on what may be replaced. */
@Internal
@NullMarked
package org.wdfagen.storage.file;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
