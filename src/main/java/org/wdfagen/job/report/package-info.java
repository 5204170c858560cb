/** Statistics, pictures and plots. */
@NullMarked
package org.wdfagen.job.report;

import org.jspecify.annotations.NullMarked;
