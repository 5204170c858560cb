/** The description of a table, and its form as JSON. */
@NullMarked
package org.wdfagen.storage.table.manifest;

import org.jspecify.annotations.NullMarked;
