/** General helpers: registries and ordered parallel work. Knows no file format or command. */
@NullMarked
package org.wdfagen.util;

import org.jspecify.annotations.NullMarked;
