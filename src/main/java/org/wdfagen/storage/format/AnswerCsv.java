package org.wdfagen.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.IntFunction;
import org.wdfagen.Internal;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.storage.file.OutputGuard;

/** The CSV of patterns and their answers. */
@Internal
public record AnswerCsv(SearchIndex index, boolean fromSource) {
  private static final String COLUMNS = "pattern,count,from,to";

  /** Recognizes such a file by its header. */
  public static final OutputGuard.Proof PROOF =
      OutputGuard.Proof.byStart(start -> start.matches("(?s)" + COLUMNS + "(,accepted)?\n.*"));

  public byte[] header() {
    return (COLUMNS + (fromSource ? ",accepted\n" : "\n")).getBytes(UTF_8);
  }

  /** A row for each pattern, under the text that a function gives for its index. */
  public byte[] rows(Matches matches, IntFunction<String> pattern) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < matches.size(); i++) {
      text.append(Quoting.csv(pattern.apply(i)))
          .append(',')
          .append(matches.to(i) - matches.from(i))
          .append(',')
          .append(matches.from(i))
          .append(',')
          .append(matches.to(i));
      text.append(
          !fromSource
              ? "\n"
              : index.accepts(matches.from(i), matches.to(i)) ? ",true\n" : ",false\n");
    }
    return text.toString().getBytes(UTF_8);
  }
}
