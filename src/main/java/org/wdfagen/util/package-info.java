/** General helpers: iterators, registries and ordered parallel work. */
@Internal
@NullMarked
package org.wdfagen.util;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
