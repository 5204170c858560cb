/** Options that several commands share. */
@NullMarked
package org.wdfagen.cli.option;

import org.jspecify.annotations.NullMarked;
