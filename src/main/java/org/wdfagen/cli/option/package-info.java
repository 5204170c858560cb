/** Options that several commands share. */
@Internal
@NullMarked
package org.wdfagen.cli.option;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
