package org.wdfagen.testing;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.matcher.ElementMatchers;

/** A Java agent that appends the seed of each automaton that a JVM makes to a file. */
public final class BuildLog {
  private static final String PROPERTY = "wdfagen.test.buildLog";

  private BuildLog() {}

  /** Its argument is the file. */
  public static void premain(String file, Instrumentation jvm) {
    System.setProperty(PROPERTY, file);
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .type(ElementMatchers.named("org.wdfagen.recipe.transform.Transforms"))
        .transform(
            (builder, type, loader, module, domain) ->
                builder.visit(Advice.to(OnTransforms.class).on(ElementMatchers.named("apply"))))
        .installOn(jvm);
  }

  /** The JVM option that starts the agent. Its jar is made in a folder. */
  public static String option(Path folder, Path log) throws IOException, URISyntaxException {
    java.util.jar.Manifest manifest = new java.util.jar.Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", BuildLog.class.getName());
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            AgentBuilder.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()
                .toString());
    Path jar = folder.resolve("build-log.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Class<?> type : List.of(BuildLog.class, OnTransforms.class)) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
    return "-javaagent:" + jar + "=" + log;
  }

  /** Is copied into the step that ends every build, in one heap or by a job. */
  static final class OnTransforms {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(1) long seed) throws IOException {
      Files.writeString(
          Path.of(System.getProperty(PROPERTY)),
          Long.toString(seed).concat("\n"),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
  }
}
