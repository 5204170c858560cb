/** Statistics, pictures and plots. */
@NullMarked
package org.wdfagen.report;

import org.jspecify.annotations.NullMarked;
