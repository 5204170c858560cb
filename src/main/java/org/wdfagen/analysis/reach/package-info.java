/** Searches for what the source reaches, and for weak components. */
@NullMarked
package org.wdfagen.analysis.reach;

import org.jspecify.annotations.NullMarked;
