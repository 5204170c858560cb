/** The life cycle that a Parquet corpus and a suite of files share, with no Hadoop. */
@Internal
@NullMarked
package org.wdfagen.storage.corpus;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
