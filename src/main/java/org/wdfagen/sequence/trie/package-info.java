/** The trie of some sequences, in co-lexicographic order by induced sorting. */
@Internal
@NullMarked
package org.wdfagen.sequence.trie;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
