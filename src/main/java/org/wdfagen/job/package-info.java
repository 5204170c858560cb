/** What each command does, between the command line and storage. */
@NullMarked
package org.wdfagen.job;

import org.jspecify.annotations.NullMarked;
