package org.wdfagen.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.spark.deploy.YarnDriver;
import org.wdfagen.util.io.ClosedPipe;
import org.wdfagen.util.text.Json;

/** A command's streams: data goes to standard output, and all else to standard error. */
public final class Console {
  public static final String ERROR_PREFIX = "wdfagen: ";

  private static final int REMEMBERED_LINES = 20;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private volatile @Nullable String firstError;
  private volatile boolean givesVerdict;
  private final List<String> warnings = new ArrayList<>();
  private final Deque<String> lastLines = new ArrayDeque<>();
  private final boolean debugging = System.getenv("WDFAGEN_DEBUG") != null;
  private boolean ownsProcess;
  private boolean silent;
  private boolean statusShown;

  public Console(InputStream in, OutputStream out, PrintStream err) {
    this.in = in;
    this.out = new BufferedOutputStream(new Checked(out));
    this.err = err;
  }

  /** Notes that the process runs only this command. */
  public void ownProcess() {
    ownsProcess = true;
  }

  public boolean ownsProcess() {
    return ownsProcess;
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return out;
  }

  /** From now on a closed pipe only discards the output, since the exit code is a verdict. */
  public void expectVerdict() {
    givesVerdict = true;
  }

  /** Writes a line of data. */
  public void print(String line) {
    if (givesVerdict) {
      remember(YarnDriver.OUT + line);
    }
    try {
      out.write((line + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes lines of data, and returns the exit code of success. */
  public int print(List<String> lines) {
    lines.forEach(this::print);
    return 0;
  }

  /** Writes a line for people. */
  public synchronized void say(String line) {
    remember(YarnDriver.ERR + line);
    progress(line);
  }

  /** Writes a line that matters only while the command runs. */
  synchronized void progress(String line) {
    status("");
    if (!silent) {
      err.println(line);
    }
  }

  /** Says that input may not have been read as it was meant. */
  synchronized void warn(String line) {
    warnings.add(line);
    say("warning: " + line.replaceAll("\\p{Cntrl}+", " "));
  }

  /** Writes a result as JSON, with the warnings so far. */
  public synchronized void print(ObjectNode result) throws IOException {
    warnings.forEach(result.putArray("warnings")::add);
    out.write(Json.toBytes(result));
  }

  /** Says what went wrong, on one line whatever the text holds. */
  public void error(String cause) {
    String line = ERROR_PREFIX + cause.replaceAll("\\p{Cntrl}+", " ");
    firstError = firstError == null ? line : firstError;
    say(line);
  }

  /** Shows a failure's stack trace, if the user has asked for those. */
  void debug(Throwable failure) {
    if (debugging) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      say(trace.toString());
    }
  }

  /** The first thing that went wrong, for a cluster's diagnostics. */
  public String firstError() {
    return requireNonNullElse(firstError, ERROR_PREFIX + "the verdict is in the driver's stdout");
  }

  /**
   * The last messages and verdicts, for a cluster's diagnostics. Data is left out, as other users
   * can read those.
   */
  public synchronized List<String> lastLines() {
    return List.copyOf(lastLines);
  }

  private synchronized void remember(String line) {
    lastLines.add(line);
    if (lastLines.size() > REMEMBERED_LINES) {
      lastLines.remove();
    }
  }

  /** Replaces the last line of a terminal. Empty text clears it. */
  synchronized void status(String text) {
    if (!silent && (statusShown || !text.isEmpty())) {
      err.print("\r" + text + "\033[K");
      err.flush();
    }
    statusShown = !text.isEmpty();
  }

  /** After a signal, the failures that it causes are not reported. */
  public synchronized void interrupt() {
    error(Advice.INTERRUPTED);
    finish();
  }

  public synchronized void finish() {
    silent = true;
  }

  /** Writes a last line, unless the command has finished. It allocates nothing. */
  synchronized void finishWith(byte[] line) {
    if (!silent) {
      if (statusShown) {
        err.write('\n');
      }
      err.write(line, 0, line.length);
    }
    finish();
  }

  synchronized boolean isFinished() {
    return silent;
  }

  private final class Checked extends OutputStream {
    private final OutputStream target;

    Checked(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        target.write(bytes, offset, length);
      } catch (IOException e) {
        if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
          throw new IOException("cannot write to standard output", e);
        } else if (!givesVerdict) {
          throw new ClosedPipe();
        }
      }
    }
  }
}
