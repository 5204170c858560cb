/** Stored Parquet tables: their manifests, their files, and how they are committed. */
@NullMarked
package org.wdfagen.storage.table;

import org.jspecify.annotations.NullMarked;
