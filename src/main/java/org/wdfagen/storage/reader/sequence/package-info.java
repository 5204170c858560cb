/** Reading FASTA, FASTQ and lists of k-mers. */
@Internal
@NullMarked
package org.wdfagen.storage.reader.sequence;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
