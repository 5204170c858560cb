/** The kinds of automata that can be drawn and counted, and their registry. */
@Internal
@NullMarked
package org.wdfagen.recipe.model;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
