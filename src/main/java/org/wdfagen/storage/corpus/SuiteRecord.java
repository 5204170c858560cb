package org.wdfagen.storage.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.SuiteFiles;

/**
 * The file {@code _wdfa.suite}. See docs/sorters.md.
 *
 * @param hash that of the index's cells; before version 3, that of the spec
 * @param pieces none before version 3, which has at most the names of the files
 */
public record SuiteRecord(int version, String hash, List<SuitePiece> pieces) {
  private static final int VERSION = 3;

  private static final Pattern TITLE =
      Pattern.compile("wdfagen suite, version (\\d{1,9}), spec (\\S+)");
  private static final Pattern AUTOMATON =
      Pattern.compile("# ((\\d{1,18})-\\S+) (\\d{1,18}) (\\d{1,18}) (\\d{1,8})");
  private static final Pattern FILE =
      Pattern.compile("(" + SuiteFiles.NAME + ") (\\d{1,18}) ([0-9a-f]{8})");

  /** The record of some pieces, and of the index that describes them. */
  public SuiteRecord(List<SuitePiece> pieces, List<Map<String, String>> index) {
    this(VERSION, hashOf(index), pieces);
  }

  /**
   * Reads a directory's record, unless it is missing or does not start as one. Damaged lines are
   * left out.
   */
  public static Optional<SuiteRecord> read(FileTree tree, String directory) throws IOException {
    List<String> lines =
        new String(tree.readIfExists(directory + "/" + DirectoryKind.SUITE_MARKER), UTF_8)
            .lines()
            .toList();
    Matcher title = TITLE.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!title.matches()) {
      return Optional.empty();
    }
    int version = Integer.parseInt(title.group(1));
    refuseIf(
        version > VERSION,
        directory + " is a suite of version " + version + ": use a newer wdfagen");
    List<SuitePiece> pieces = new ArrayList<>();
    Map<String, SuitePiece.Contents> files = new LinkedHashMap<>();
    for (String line : lines) {
      Matcher file = FILE.matcher(line);
      Matcher automaton = AUTOMATON.matcher(line);
      if (file.matches()) {
        files.put(
            file.group(1),
            new SuitePiece.Contents(
                Long.parseLong(file.group(2)), Long.parseLong(file.group(3), 16)));
      } else if (automaton.matches()) {
        long id = Long.parseLong(automaton.group(2));
        Sizes stored =
            new Sizes(
                Long.parseLong(automaton.group(3)),
                Long.parseLong(automaton.group(4)),
                Integer.parseInt(automaton.group(5)),
                false);
        pieces.add(new SuitePiece(new Span(id, id + 1), automaton.group(1), stored, files));
        files = new LinkedHashMap<>();
      }
    }
    return Optional.of(new SuiteRecord(version, title.group(2), pieces));
  }

  public boolean hasChecksums() {
    return version >= 3;
  }

  /**
   * True if these are the rows of the index that was written, however a program has saved it since.
   */
  public boolean describes(List<Map<String, String>> index) {
    return hash.equals(hashOf(index));
  }

  /**
   * An automaton's line follows those of its files, so a record that is cut short has only whole
   * pieces.
   */
  public void writeTo(OutputStream out) throws IOException {
    out.write(("wdfagen suite, version " + version + ", spec " + hash + "\n").getBytes(UTF_8));
    for (SuitePiece piece : pieces) {
      StringBuilder text = new StringBuilder();
      piece
          .files()
          .forEach(
              (name, file) ->
                  text.append(
                      name
                          + " "
                          + file.bytes()
                          + " "
                          + HexFormat.of().toHexDigits((int) file.checksum())
                          + "\n"));
      Sizes stored = piece.stored();
      text.append(
          "# " + piece.key() + " " + stored.n() + " " + stored.m() + " " + stored.sigma() + "\n");
      out.write(text.toString().getBytes(UTF_8));
    }
  }

  private static String hashOf(List<Map<String, String>> index) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    index.forEach(row -> DigestUtils.updateDigest(digest, new TreeMap<>(row).toString()));
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
