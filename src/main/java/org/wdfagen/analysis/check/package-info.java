/** Checks edges against the rules. It shares no logic with the samplers or the sorter. */
@Internal
@NullMarked
package org.wdfagen.analysis.check;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
