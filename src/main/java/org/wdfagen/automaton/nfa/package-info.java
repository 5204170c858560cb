/** Uniform Wheeler NFAs. Start at {@link org.wdfagen.automaton.nfa.SeededNfa}. */
@NullMarked
package org.wdfagen.automaton.nfa;

import org.jspecify.annotations.NullMarked;
