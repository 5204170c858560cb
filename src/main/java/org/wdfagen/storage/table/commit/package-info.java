/** Writing a table's or a corpus's directory, so that it appears whole or not at all. */
@Internal
@NullMarked
package org.wdfagen.storage.table.commit;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
