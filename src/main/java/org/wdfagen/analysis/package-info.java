/** The public entry points for counting, connectivity, indexes, LCP arrays and minimizing. */
@NullMarked
package org.wdfagen.analysis;

import org.jspecify.annotations.NullMarked;
