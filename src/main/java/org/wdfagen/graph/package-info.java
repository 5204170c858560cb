/** The graph that flows from a model or a reader, through transforms, to a sink. */
@Internal
@NullMarked
package org.wdfagen.graph;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
