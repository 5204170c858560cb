/** The steps that turn one graph into another. */
@NullMarked
package org.wdfagen.recipe.transform;

import org.jspecify.annotations.NullMarked;
