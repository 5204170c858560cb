/** The sizes of families, exactly and as logarithms. */
@NullMarked
package org.wdfagen.analysis.count;

import org.jspecify.annotations.NullMarked;
