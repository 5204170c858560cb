/** Reading stored tables, corpora and job arrays. */
@Internal
@NullMarked
package org.wdfagen.storage.table.read;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
