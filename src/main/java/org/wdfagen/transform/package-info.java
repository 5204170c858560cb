/** The steps that turn one graph into another. */
@NullMarked
package org.wdfagen.transform;

import org.jspecify.annotations.NullMarked;
