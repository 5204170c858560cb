/** The model: families, seeded automata, navigation and batches of edges. Needs no Spark. */
@NullMarked
package org.wdfagen.automaton;

import org.jspecify.annotations.NullMarked;
