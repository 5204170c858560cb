/** Matches patterns, and draws patterns with their answers, in batches. */
@NullMarked
package org.wdfagen.analysis.search;

import org.jspecify.annotations.NullMarked;
