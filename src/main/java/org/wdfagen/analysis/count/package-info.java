/** The sizes of families, exactly and as logarithms. */
@Internal
@NullMarked
package org.wdfagen.analysis.count;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
