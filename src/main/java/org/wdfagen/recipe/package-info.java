/** Recipes, the numbered series of automata that they give, and corpus specs. */
@Internal
@NullMarked
package org.wdfagen.recipe;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
