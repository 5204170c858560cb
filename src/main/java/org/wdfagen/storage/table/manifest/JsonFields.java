package org.wdfagen.storage.table.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.util.text.Numbers;

/**
 * Reads the fields of a manifest. A missing or invalid one throws {@link IllegalArgumentException}.
 */
final class JsonFields {
  private JsonFields() {}

  static JsonNode field(JsonNode node, String name) {
    if (!node.hasNonNull(name)) {
      throw new IllegalArgumentException("the field '" + name + "' is missing");
    }
    return node.get(name);
  }

  static long number(JsonNode node, String name) {
    return Numbers.count(field(node, name).asText());
  }

  static EdgeRange range(JsonNode node) {
    return new EdgeRange(number(node, "from"), number(node, "to"));
  }

  static ObjectNode put(ObjectNode node, EdgeRange range) {
    return node.put("from", range.from()).put("to", range.to());
  }

  static <E extends Enum<E>> E constant(Class<E> type, JsonNode node, String name) {
    String text = field(node, name).asText();
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not a known " + name));
  }

  static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
