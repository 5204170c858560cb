/** The tables beside the edges, and the plan of a table's files. */
@Internal
@NullMarked
package org.wdfagen.storage.table;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
