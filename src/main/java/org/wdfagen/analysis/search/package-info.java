/** Matches patterns, and draws patterns with their answers, in batches. */
@Internal
@NullMarked
package org.wdfagen.analysis.search;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
