/** Counting, checking, statistics, connectivity and the compact encoding. Needs no Spark. */
@NullMarked
package org.wdfagen.analysis;

import org.jspecify.annotations.NullMarked;
