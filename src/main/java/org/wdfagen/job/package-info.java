/** What each command does, between the command line and storage. */
@Internal
@NullMarked
package org.wdfagen.job;

import org.jspecify.annotations.NullMarked;
import org.wdfagen.Internal;
