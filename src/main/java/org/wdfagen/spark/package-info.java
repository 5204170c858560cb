/** Spark jobs, stored tables and their manifests, and committing output. */
@NullMarked
package org.wdfagen.spark;

import org.jspecify.annotations.NullMarked;
