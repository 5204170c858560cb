/** Opens any path, or any seeded recipe, as a graph with its traits. */
@Internal
@NullMarked
package org.wdfagen.job.input;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
