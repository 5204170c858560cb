/** The command sql: its views, and how a result reaches standard output or a directory. */
@Internal
@NullMarked
package org.wdfagen.job.spark.sql;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
