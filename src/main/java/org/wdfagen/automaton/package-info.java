/** Families, seeded DFAs, their queries, and batches of edges. Needs no Spark. */
@NullMarked
package org.wdfagen.automaton;

import org.jspecify.annotations.NullMarked;
