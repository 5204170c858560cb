package org.wdfagen.storage.reader;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.wdfagen.storage.reader.text.TextScanner;

/** Reads the GraphML that wdfagen writes, so that a suite of such files can be verified. */
public final class GraphMlReader {
  private GraphMlReader() {}

  /** Reads a stream to its end. */
  public static ParsedEdgeList read(InputStream in, String name) throws IOException {
    ParsedEdgeList file = new ParsedEdgeList(name, ReadOptions.CompoundLabels.LITERAL);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      read(factory.createXMLStreamReader(in), file);
      return file;
    } catch (XMLStreamException | IOException | NumberFormatException e) {
      file.close();
      throw new IOException(
          name
              + " is not GraphML as wdfagen writes it: "
              + String.valueOf(e.getMessage()).replace('\n', ' '));
    }
  }

  private static void read(XMLStreamReader xml, ParsedEdgeList file)
      throws XMLStreamException, IOException {
    TextScanner place = new TextScanner(InputStream.nullInputStream(), file.name());
    LongConsumer finals = file.listFinalStates();
    long state = 0;
    long target = 0;
    while (xml.hasNext()) {
      String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
      switch (element.equals("data")
          ? String.valueOf(xml.getAttributeValue(null, "key"))
          : element) {
        case "node" -> {
          state = Long.parseUnsignedLong(xml.getAttributeValue(null, "id"));
          file.declare(state);
        }
        case "final" -> {
          if (xml.getElementText().equals("1")) {
            finals.accept(state);
          }
        }
        case "positions" -> {
          if (Long.parseLong(xml.getElementText()) != state + 1) {
            throw new IOException("the position of node " + state + " is not its rank plus one");
          }
        }
        case "edge" -> {
          state = Long.parseUnsignedLong(xml.getAttributeValue(null, "source"));
          target = Long.parseUnsignedLong(xml.getAttributeValue(null, "target"));
        }
        case "label" ->
            file.addEdge(0, state, file.labelCodes.of(xml.getElementText(), place), target);
        default -> {}
      }
    }
  }
}
