/** Searches for what the source reaches, and for weak components. */
@NullMarked
package org.wdfagen.reach;

import org.jspecify.annotations.NullMarked;
