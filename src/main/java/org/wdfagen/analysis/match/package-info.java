/** The public entry point for maximal matches. */
@NullMarked
package org.wdfagen.analysis.match;

import org.jspecify.annotations.NullMarked;
