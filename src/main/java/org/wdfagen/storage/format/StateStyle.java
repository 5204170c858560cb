package org.wdfagen.storage.format;

/** How a file spells its states: the number plus a shift, after a prefix of letters. */
public record StateStyle(String prefix, long shift) {
  public static final StateStyle PLAIN = new StateStyle("", 0);
}
