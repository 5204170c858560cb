/** Searches for what the source reaches, and for weak components. */
@Internal
@NullMarked
package org.wdfagen.analysis.reach;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
