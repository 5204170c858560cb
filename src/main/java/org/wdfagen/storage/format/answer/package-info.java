/** Writing patterns, their answers and LCP arrays. */
@NullMarked
package org.wdfagen.storage.format.answer;

import org.jspecify.annotations.NullMarked;
