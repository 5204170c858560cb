package org.wdfagen.storage.format;

import org.wdfagen.Internal;

/** How a file spells its states: the number plus a shift, after a prefix of letters. */
@Internal
public record StateStyle(String prefix, long shift) {
  public static final StateStyle PLAIN = new StateStyle("", 0);
}
