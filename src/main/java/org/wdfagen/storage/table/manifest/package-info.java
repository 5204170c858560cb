/** The description of a table, and its form as JSON. */
@Internal
@NullMarked
package org.wdfagen.storage.table.manifest;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
