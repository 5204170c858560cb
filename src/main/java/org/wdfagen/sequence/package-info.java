/** The de Bruijn automaton and the trie of real sequences, built in memory and in Wheeler order. */
@NullMarked
package org.wdfagen.sequence;

import org.jspecify.annotations.NullMarked;
