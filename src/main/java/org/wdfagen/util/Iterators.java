package org.wdfagen.util;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lazy iterators. That of {@code Stream.flatMap} would hold a whole inner stream. */
public final class Iterators {
  private Iterators() {}

  /** Gives the next element, or null after the last. */
  @FunctionalInterface
  public interface Source<T> {
    @Nullable T next() throws IOException;
  }

  public static <T> Iterator<T> of(Source<T> source) {
    return new Iterator<>() {
      private @Nullable T next;
      private boolean ended;

      @Override
      public boolean hasNext() {
        try {
          next = next != null || ended ? next : source.next();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        ended = next == null;
        return !ended;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        T taken = requireNonNull(next);
        next = null;
        return taken;
      }
    };
  }

  public static <S, T> Iterator<T> map(Iterator<S> elements, Function<S, T> convert) {
    return of(() -> elements.hasNext() ? convert.apply(elements.next()) : null);
  }

  /** The elements that a function gives for each element in turn. */
  public static <S, T> Iterator<T> flatten(Iterator<S> outer, Function<S, Iterator<T>> inner) {
    return of(
        new Source<T>() {
          private Iterator<T> current = Collections.emptyIterator();

          @Override
          public @Nullable T next() {
            while (!current.hasNext() && outer.hasNext()) {
              // The finished iterator may hold much memory.
              current = Collections.emptyIterator();
              current = inner.apply(outer.next());
            }
            return current.hasNext() ? current.next() : null;
          }
        });
  }
}
