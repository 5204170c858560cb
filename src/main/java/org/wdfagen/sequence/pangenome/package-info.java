/** Simulated genomes with a common ancestor. */
@NullMarked
package org.wdfagen.sequence.pangenome;

import org.jspecify.annotations.NullMarked;
