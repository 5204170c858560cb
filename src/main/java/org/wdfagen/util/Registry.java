package org.wdfagen.util;

import java.io.Closeable;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Units;

/** The models, transforms or formats that exist, in a fixed order and by name. */
public final class Registry<T> {
  private final String noun;
  private final Function<T, String> name;
  private final List<T> members;

  /** A registry whose messages call a member by the noun. */
  public Registry(String noun, Function<T, String> name, List<T> members) {
    this.noun = noun;
    this.name = name;
    this.members = new CopyOnWriteArrayList<>(members);
  }

  public List<T> all() {
    return Collections.unmodifiableList(members);
  }

  public List<String> names() {
    return members.stream().map(name).toList();
  }

  /** The member with this name, in any letter case. */
  public T named(String text) {
    return members.stream()
        .filter(member -> name.apply(member).equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no " + noun + " " + Units.quote(text) + ": use one of " + names()));
  }

  /** Adds a member until the result is closed. */
  public Closeable register(T member) {
    members.add(member);
    return () -> members.remove(member);
  }
}
