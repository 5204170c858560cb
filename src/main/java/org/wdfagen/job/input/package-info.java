/** Opens any path as a graph, and verifies it. */
@NullMarked
package org.wdfagen.job.input;

import org.jspecify.annotations.NullMarked;
