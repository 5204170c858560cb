/** Reading stored tables, corpora and job arrays. */
@NullMarked
package org.wdfagen.storage.table.read;

import org.jspecify.annotations.NullMarked;
