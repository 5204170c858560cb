/**
 * Finds a Wheeler order, or shows that there is none. Start at {@link
 * org.wdfagen.order.WheelerOrder}.
 */
@NullMarked
package org.wdfagen.order;

import org.jspecify.annotations.NullMarked;
