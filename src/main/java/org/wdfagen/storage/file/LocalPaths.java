package org.wdfagen.storage.file;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Interprets the local paths that users type. */
public final class LocalPaths {
  /** The name of standard input or output. */
  public static final String STANDARD = "-";

  /** The ending of a compressed file's name. */
  public static final String GZIP = ".gz";

  private static final Pattern DESCRIPTOR =
      Pattern.compile("/(?:dev|proc/[^/]+(?:/task/\\d+)?)/fd/(\\d+)");
  private static final int MAX_LINKS = 40;

  private LocalPaths() {}

  /** The local path that a user's text names. */
  public static Path of(String text) {
    refuseIf(isRemote(text), "single files are local, and " + text + " is not: use - and a pipe");
    String plain = text.startsWith("file:/") ? text.replaceFirst("^file:(//(?=/))?", "") : text;
    checkDecoded(plain.startsWith("/") ? plain : System.getProperty("user.dir") + "/" + plain);
    return Path.of(plain);
  }

  /**
   * The JVM replaces the bytes of a name that its locale cannot decode, and would then use another
   * path.
   */
  public static void checkDecoded(String path) {
    refuseIf(
        path.indexOf(0xfffd) >= 0,
        "the path "
            + path
            + " has characters that the locale's encoding ("
            + System.getProperty("sun.jnu.encoding")
            + ") cannot decode: set LC_ALL to a locale that can, such as C.UTF-8");
  }

  /** True if a path names another file system than the local one. */
  public static boolean isRemote(String text) {
    return text.matches("(?!file:)[A-Za-z][A-Za-z0-9+.-]*://.*");
  }

  /** True if a name asks for gzip. */
  public static boolean isCompressed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  /** True if a name stands for standard output, as {@code -} and {@code /dev/stdout} do. */
  public static boolean isStandardOutput(String name) throws IOException {
    return name.equals(STANDARD) || (name.startsWith("/") && descriptor(of(name)).equals("1"));
  }

  /**
   * True if this is a device, a pipe or an open descriptor, which is used in place and only once.
   */
  public static boolean isStream(String name) throws IOException {
    Path path = of(name);
    return name.equals(STANDARD)
        || !descriptor(path).isEmpty()
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  /** True if two paths lead to one local file that exists. */
  public static boolean isSame(String one, String other) throws IOException {
    return !isRemote(one)
        && !isRemote(other)
        && Files.exists(of(one))
        && Files.exists(of(other))
        && Files.isSameFile(of(one), of(other));
  }

  /**
   * Where a chain of symbolic links ends, whether anything is there or not. It stops at a
   * descriptor.
   */
  public static Path followLinks(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0;
        Files.isSymbolicLink(target)
            && !DESCRIPTOR.matcher(target.normalize().toString()).matches();
        links++) {
      refuseIf(links == MAX_LINKS, path + " is a loop of symbolic links: choose another path");
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Gives a new file or directory the permissions of the one that it replaces, if there is one. */
  public static void copyPermissions(Path old, Path replacement) throws IOException {
    if (Files.exists(old)
        && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null
        && !Files.getPosixFilePermissions(old).equals(Files.getPosixFilePermissions(replacement))) {
      Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
    }
  }

  private static String descriptor(Path path) throws IOException {
    Matcher descriptor = DESCRIPTOR.matcher(followLinks(path).normalize().toString());
    return descriptor.matches() ? descriptor.group(1) : "";
  }

  /** The path of a file that a user names as a key, an order or a list. */
  public static Path existingFile(String name, String noun) {
    Path path = of(name);
    refuseIf(
        !Files.exists(path) || Files.isDirectory(path),
        "there is no file " + name + ": check the " + noun + "'s path");
    return path;
  }
}
