/** The public entry points for counting, connectivity and compact files. */
@NullMarked
package org.wdfagen.analysis;

import org.jspecify.annotations.NullMarked;
