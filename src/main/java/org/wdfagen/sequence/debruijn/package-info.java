/**
 * Builds de Bruijn automata and tries. The steps of the former run on threads or as Spark tasks.
 */
@Internal
@NullMarked
package org.wdfagen.sequence.debruijn;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
