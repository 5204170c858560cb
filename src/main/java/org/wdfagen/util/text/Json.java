package org.wdfagen.util.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;

/** JSON trees, in and out. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  /** A new, empty object. */
  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** The tree as indented UTF-8, with a final line end. */
  public static byte[] toBytes(JsonNode tree) throws IOException {
    return (MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(tree) + "\n")
        .getBytes(UTF_8);
  }

  /**
   * Reads a tree in any Unicode encoding. Malformed text is an {@link IllegalArgumentException}.
   */
  public static JsonNode read(InputStream in) throws IOException {
    try {
      return MAPPER.readTree(in);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new IllegalArgumentException(
          "malformed JSON" + (at == null ? "" : " at line " + at.getLineNr()), e);
    }
  }
}
