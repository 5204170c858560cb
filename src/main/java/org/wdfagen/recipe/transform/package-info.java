/** The steps that turn one graph into another. */
@Internal
@NullMarked
package org.wdfagen.recipe.transform;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
