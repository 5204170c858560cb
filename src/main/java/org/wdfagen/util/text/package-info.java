/** Numbers, amounts and JSON, as people and scripts read and write them. */
@Internal
@NullMarked
package org.wdfagen.util.text;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
