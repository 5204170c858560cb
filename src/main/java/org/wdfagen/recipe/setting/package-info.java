/** Parameters that are declared once, and then work as options, spec keys and manifest fields. */
@Internal
@NullMarked
package org.wdfagen.recipe.setting;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
