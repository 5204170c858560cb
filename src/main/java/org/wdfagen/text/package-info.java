/** Numbers, amounts and JSON, as people and scripts read and write them. */
@NullMarked
package org.wdfagen.text;

import org.jspecify.annotations.NullMarked;
