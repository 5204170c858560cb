/** Statistics, pictures and plots. */
@Internal
@NullMarked
package org.wdfagen.job.report;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
