package org.wdfagen.testing;

import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.ElementMatchers;

/**
 * Makes the JDK's operations that create, move or delete a file fail below a directory, until it is
 * closed. Hadoop's local file systems use them too.
 */
public final class FileFaults implements AutoCloseable {
  /** The JDK's classes cannot see ours, so they find the test among the system properties. */
  private static final String PROPERTY = "wdfagen.test.fileFaults";

  private final AtomicInteger operations = new AtomicInteger();

  static {
    ByteBuddyAgent.install();
    instrument(
        Files.class,
        namedOneOf("move", "delete", "deleteIfExists", "createDirectory", "newOutputStream"),
        OnArgument.class);
    instrument(FileChannel.class, namedOneOf("open").and(takesArguments(2)), OnArgument.class);
    instrument(
        FileOutputStream.class,
        isConstructor().and(takesArguments(File.class, boolean.class)),
        OnArgument.class);
    instrument(
        File.class, namedOneOf("delete", "mkdir", "renameTo", "createNewFile"), OnReceiver.class);
  }

  /** Operations are numbered from 0, and those whose numbers pass the test fail. */
  public FileFaults(Path directory, IntPredicate fails) {
    Predicate<Object> test =
        path ->
            String.valueOf(path).startsWith(directory.toString())
                && fails.test(operations.getAndIncrement());
    System.getProperties().put(PROPERTY, test);
  }

  /** The number of operations so far. */
  public int operations() {
    return operations.get();
  }

  @Override
  public void close() {
    System.getProperties().remove(PROPERTY);
  }

  private static void instrument(
      Class<?> type, ElementMatcher<? super MethodDescription> methods, Class<?> advice) {
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .ignore(ElementMatchers.none())
        .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
        .with(new AgentBuilder.RedefinitionStrategy.DiscoveryStrategy.Explicit(type))
        .type(ElementMatchers.is(type))
        .transform(
            (builder, described, loader, module, domain) ->
                builder.visit(Advice.to(advice).on(methods)))
        .installOnByteBuddyAgent();
  }

  /** Is copied into the methods whose first argument is the file. */
  static final class OnArgument {
    @Advice.OnMethodEnter
    @SuppressWarnings("unchecked")
    static void enter(@Advice.Argument(0) Object file) throws IOException {
      Predicate<Object> fails = (Predicate<Object>) System.getProperties().get(PROPERTY);
      if (fails != null && fails.test(file)) {
        throw new IOException("Input/output error");
      }
    }
  }

  /** Is copied into the methods of a file. */
  static final class OnReceiver {
    @Advice.OnMethodEnter
    @SuppressWarnings("unchecked")
    static void enter(@Advice.This Object file) throws IOException {
      Predicate<Object> fails = (Predicate<Object>) System.getProperties().get(PROPERTY);
      if (fails != null && fails.test(file)) {
        throw new IOException("Input/output error");
      }
    }
  }
}
