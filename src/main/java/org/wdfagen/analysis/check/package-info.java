/** Checks edges against the rules. It shares no logic with the samplers or the sorter. */
@NullMarked
package org.wdfagen.analysis.check;

import org.jspecify.annotations.NullMarked;
