/** Uniform tries in Wheeler order. Start at {@link org.wdfagen.automaton.trie.SeededTrie}. */
@NullMarked
package org.wdfagen.automaton.trie;

import org.jspecify.annotations.NullMarked;
