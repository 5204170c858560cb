/** Writing patterns, their answers and LCP arrays. */
@Internal
@NullMarked
package org.wdfagen.storage.format.answer;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
