/** Reading FASTA, FASTQ and lists of k-mers. */
@NullMarked
package org.wdfagen.storage.reader.sequence;

import org.jspecify.annotations.NullMarked;
