package org.wdfagen.storage.table.hadoop;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.io.StreamWriter;

/** Access to Hadoop's file systems, on the driver or in a task. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*");

  /** The schemes of object stores, which rename by copying each file. */
  private static final Set<String> OBJECT_STORES =
      Set.of(
          "s3", "s3a", "s3n", "gs", "oss", "cos", "cosn", "obs", "swift", "tos", "wasb", "wasbs");

  private final SerializableConfiguration conf;
  private transient @Nullable Configuration localConf;

  public Storage(Configuration conf) {
    // After Ctrl-C the file systems must stay open for the clean-up.
    conf.setBoolean("fs.automatic.close", false);
    conf.setBoolean("parquet.hadoop.vectored.io.enabled", false);
    // Version 2 of the commit algorithm lets a failed task leave files. _SUCCESS is written later,
    // after the manifest.
    conf.setInt("mapreduce.fileoutputcommitter.algorithm.version", 1);
    conf.setBoolean("mapreduce.fileoutputcommitter.marksuccessfuljobs", false);
    conf.setBoolean("fs.s3a.committer.staging.unique-filenames", false);
    conf.set("fs.s3a.committer.staging.conflict-mode", "append");
    this.conf = new SerializableConfiguration(conf);
  }

  /**
   * The settings for work at a path. Only local paths get our file system: S3A buffers on the local
   * disk too, and could not load the class.
   */
  public synchronized Configuration conf(Path path) {
    String scheme = path.toUri().getScheme();
    if (!"file"
        .equals(scheme != null ? scheme : FileSystem.getDefaultUri(conf.value()).getScheme())) {
      return conf.value();
    }
    if (localConf == null) {
      localConf = new Configuration(conf.value());
      localConf.setClass("fs.file.impl", PlainLocalFileSystem.class, FileSystem.class);
      localConf.setBoolean("fs.file.impl.disable.cache", true);
      // After ADD JAR, only our own loader has the class.
      localConf.setClassLoader(PlainLocalFileSystem.class.getClassLoader());
    }
    return localConf;
  }

  /** The settings, from which a task can make its own copy of this. */
  public SerializableConfiguration settings() {
    return conf;
  }

  public FileSystem fs(Path path) throws IOException {
    return path.getFileSystem(conf(path));
  }

  /** The full path that a user's text names, with local links followed. */
  public Path resolve(String text) throws IOException {
    if (text.isBlank()) {
      throw new UsageException("the path is empty: name a directory");
    }
    Path path = HAS_SCHEME.matcher(text).matches() ? new Path(text) : new Path(null, null, text);
    FileSystem fs;
    try {
      fs = fs(path);
    } catch (UnsupportedFileSystemException e) {
      throw new UsageException(
          "no file system serves " + text + ": correct the scheme, or add its jars");
    }
    path = fs.makeQualified(path);
    if (fs instanceof ViewFileSystem) {
      // Nothing can be renamed into a mount point, so the file system behind it is used.
      path = behindMount(fs, path);
      fs = fs(path);
    }
    if (fs instanceof PlainLocalFileSystem local) {
      return new Path(
          "file",
          null,
          LocalPaths.followLinks(LocalPaths.of(local.pathToFile(path).getPath()))
              .toFile()
              .getCanonicalPath());
    }
    return path;
  }

  private static Path behindMount(FileSystem view, Path path) throws IOException {
    return path.isRoot() || view.exists(path)
        ? view.resolvePath(path)
        : child(behindMount(view, path.getParent()), path.getName());
  }

  /** Opens a file that a user names. */
  public InputStream open(String text) throws IOException {
    Path path = resolve(text);
    if (!exists(path) || fs(path).getFileStatus(path).isDirectory()) {
      throw new UsageException("there is no file " + text + ": check the path");
    }
    return fs(path).open(path);
  }

  public static void refuseIfLost(Path output) {
    if ("file".equals(output.toUri().getScheme())) {
      DeployMode.refuseIfLost(new File(output.toUri().getPath()).toPath());
    }
  }

  /** Gives a directory the permissions of the one that it replaces, if there is one. */
  public void copyPermissions(Path old, Path replacement) throws IOException {
    if (fs(old) instanceof PlainLocalFileSystem local) {
      LocalPaths.copyPermissions(
          local.pathToFile(old).toPath(), local.pathToFile(replacement).toPath());
    } else if (canRename(old) && exists(old)) {
      fs(old).setPermission(replacement, fs(old).getFileStatus(old).getPermission());
    }
  }

  /**
   * Forces the files below a local directory to the disk. That is slow, and so is done only before
   * they replace other data. Other file systems store a file when it is closed.
   */
  public void sync(Path directory) throws IOException {
    if (fs(directory) instanceof PlainLocalFileSystem local) {
      FileTree.LOCAL.sync(local.pathToFile(directory).getPath());
    }
  }

  /** The file systems as {@link OutputGuard} sees them. */
  public FileTree tree() {
    return new HadoopFileTree(this);
  }

  /** True if two texts name one path, at which a new table is built beside the old one. */
  public boolean isStagedAt(String one, String other) throws IOException {
    return canRename(resolve(other)) && resolve(one).equals(resolve(other));
  }

  public static boolean canRename(Path path) {
    return !OBJECT_STORES.contains(path.toUri().getScheme());
  }

  /** A path in a directory. The name may hold a colon. */
  public static Path child(Path directory, String name) {
    return new Path(directory, new Path(null, null, name));
  }

  /** A path as users type it. */
  public static String show(Path path) {
    return path.toString().replaceFirst("^file:", "");
  }

  /** The entries of a directory, or none if it is missing. */
  public List<FileStatus> list(Path directory) throws IOException {
    try {
      return List.of(fs(directory).listStatus(directory));
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** The sizes of the files that Spark would read below a directory, by their relative names. */
  public SortedMap<String, Long> visibleFiles(Path directory) throws IOException {
    SortedMap<String, Long> sizes = new TreeMap<>();
    for (FileStatus entry : list(directory)) {
      String name = entry.getPath().getName();
      if (name.startsWith("_") || name.startsWith(".")) {
        continue;
      }
      if (entry.isDirectory()) {
        visibleFiles(entry.getPath()).forEach((file, size) -> sizes.put(name + "/" + file, size));
      } else {
        sizes.put(name, entry.getLen());
      }
    }
    return sizes;
  }

  public void write(Path file, StreamWriter contents) throws IOException {
    try (OutputStream out = new BufferedOutputStream(fs(file).create(file), 1 << 16)) {
      contents.writeTo(out);
    }
  }

  public void delete(Path path) throws IOException {
    if (!fs(path).delete(path, true) && exists(path)) {
      throw new IOException("cannot delete " + show(path) + ": check its permissions");
    }
  }

  public boolean exists(Path path) throws IOException {
    return fs(path).exists(path);
  }
}
