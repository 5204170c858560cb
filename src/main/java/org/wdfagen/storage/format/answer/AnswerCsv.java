package org.wdfagen.storage.format.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.IntFunction;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.storage.format.Quoting;

/**
 * The CSV of patterns and their answers, with the columns "accepted" and "name" if they are wanted.
 */
public record AnswerCsv(SearchIndex index, boolean fromSource, boolean named) {
  private static final String COLUMNS = "pattern,count,from,to";

  public byte[] header() {
    return (COLUMNS + (fromSource ? ",accepted" : "") + (named ? ",name\n" : "\n")).getBytes(UTF_8);
  }

  /** A row for each pattern, under the text and the name that functions give for its index. */
  public byte[] rows(Matches matches, IntFunction<String> pattern, IntFunction<String> name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < matches.size(); i++) {
      text.append(Quoting.csv(pattern.apply(i)))
          .append(',')
          .append(matches.to(i) - matches.from(i))
          .append(',')
          .append(matches.from(i))
          .append(',')
          .append(matches.to(i));
      if (fromSource) {
        text.append(',').append(index.accepts(matches.from(i), matches.to(i)));
      }
      text.append(named ? "," + Quoting.csv(name.apply(i)) + "\n" : "\n");
    }
    return text.toString().getBytes(UTF_8);
  }
}
