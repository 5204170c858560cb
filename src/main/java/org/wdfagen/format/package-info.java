/** The text and binary formats of other tools, numbers and specs as people type them, and SVG. */
@NullMarked
package org.wdfagen.format;

import org.jspecify.annotations.NullMarked;
