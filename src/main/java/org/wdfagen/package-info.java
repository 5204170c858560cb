/** Random Wheeler automata. Start at {@link org.wdfagen.automaton.SeededAutomaton}. */
@NullMarked
package org.wdfagen;

import org.jspecify.annotations.NullMarked;
