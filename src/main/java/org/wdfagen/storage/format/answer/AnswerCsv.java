package org.wdfagen.storage.format.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntFunction;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.sequence.reads.Reads;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.Quoting;

/**
 * The CSV of patterns and their answers, with the columns for acceptance, for reads and for names
 * if they are wanted.
 */
public record AnswerCsv(SearchIndex index, boolean fromSource, boolean reads, boolean named) {
  /** The columns that tell where a read comes from. */
  public static final List<String> READ_COLUMNS =
      List.of("sequence", "position", "strand", "errors");

  public byte[] header() {
    return ("pattern,count,from,to"
            + (fromSource ? ",accepted" : "")
            + (reads ? "," + String.join(",", READ_COLUMNS) : "")
            + (named ? ",name\n" : "\n"))
        .getBytes(UTF_8);
  }

  /** A row for each pattern, under the text and the name that functions give for its index. */
  public byte[] rows(Matches matches, IntFunction<String> pattern, IntFunction<String> name) {
    ByteBuilder text = new ByteBuilder();
    Reads origins = reads ? matches.reads().orElseThrow() : null;
    char beforeName = named ? ',' : '\n';
    for (int i = 0; i < matches.size(); i++) {
      text.append(Quoting.csv(pattern.apply(i)), ',');
      text.appendDecimal(matches.to(i) - matches.from(i), ',');
      text.appendDecimal(matches.from(i), ',');
      text.appendDecimal(matches.to(i), fromSource || reads ? ',' : beforeName);
      if (fromSource) {
        text.append(Boolean.toString(index.accepts(matches.from(i), matches.to(i))), beforeName);
      } else if (origins != null) {
        text.appendDecimal(origins.sequences()[i], ',');
        text.appendDecimal(origins.positions()[i], ',');
        text.append(origins.strand(i), ',');
        text.appendDecimal(origins.errors()[i], beforeName);
      }
      if (named) {
        text.append(Quoting.csv(name.apply(i)), '\n');
      }
    }
    return text.toByteArray();
  }
}
