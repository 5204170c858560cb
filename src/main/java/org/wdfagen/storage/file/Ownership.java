package org.wdfagen.storage.file;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.UUID;
import java.util.regex.Pattern;
import org.wdfagen.Internal;

/**
 * The policy on existing data, for files, suites and tables alike.
 *
 * <p>An output is replaced only with {@code --overwrite}. Even then, a file is deleted only if the
 * user named it as the output, or if it is shown to be ours: by its title line, by a suite's list
 * of files, or by a table's manifest and file names.
 */
@Internal
public final class Ownership {
  private static final Pattern TEMPORARY =
      Pattern.compile("\\.wdfagen-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\\.tmp");

  private Ownership() {}

  /** Refuses to replace an output unless that was asked for. */
  public static void checkReplace(Object path, boolean exists, boolean overwrite) {
    refuseIf(exists && !overwrite, path + " exists: choose another path, or add --overwrite");
  }

  /** Refuses a directory that holds something other than an output of this kind. */
  public static void checkKind(Object path, String kind, boolean ours) {
    refuseIf(
        !ours,
        path
            + " exists and is not a wdfagen "
            + kind
            + ", so it is never replaced: choose another path");
  }

  /** Refuses to delete a file that the user did not name, unless it is ours. */
  public static void checkDelete(Object path, boolean ours) {
    refuseIf(
        !ours,
        "wdfagen did not write "
            + path
            + ", and will not delete it: move it, or choose another path");
  }

  /** A new name for a file that is being written. */
  public static String temporaryName() {
    return ".wdfagen-" + UUID.randomUUID() + ".tmp";
  }

  public static boolean isTemporary(String name) {
    return TEMPORARY.matcher(name).matches();
  }
}
