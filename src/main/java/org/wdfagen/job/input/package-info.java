/** Opens any path, or any seeded recipe, as a graph with its traits. */
@NullMarked
package org.wdfagen.job.input;

import org.jspecify.annotations.NullMarked;
