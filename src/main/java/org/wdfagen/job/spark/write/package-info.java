/**
 * The jobs that write tables and corpora. {@code AutomataJob} shows each placement from the build
 * to the files.
 */
@Internal
@NullMarked
package org.wdfagen.job.spark.write;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
