/** Stored automata: file formats, their readers, Parquet tables, and who may replace them. */
@Internal
@NullMarked
package org.wdfagen.storage;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
