package org.wdfagen.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Streams the edges of a Graphviz digraph. DOT libraries build the whole graph in memory. */
final class DotParser {
  private static final int MAX_CHAIN = 1 << 16;

  private final Lexer lexer;
  private final Names names;
  private final ParsedEdges edges;

  /** The label of {@code edge [label=...]}, for each brace that is open. */
  private final Deque<String> defaultLabels = new ArrayDeque<>();

  DotParser(Lexer lexer, Names names, ParsedEdges edges) {
    this.lexer = lexer;
    this.names = names;
    this.edges = edges;
  }

  static boolean startsHere(Lexer lexer) {
    return lexer.isKeyword("strict") || lexer.isKeyword("digraph") || lexer.isKeyword("graph");
  }

  void parse() throws IOException {
    if (lexer.isKeyword("strict")) {
      lexer.nextSignificant();
    }
    if (!lexer.isKeyword("digraph")) {
      throw unexpected("'digraph'");
    }
    openGraph();
    while (!defaultLabels.isEmpty()) {
      statement();
    }
    while (lexer.token() == ';') {
      lexer.nextSignificant();
    }
    if (lexer.token() != Lexer.END) {
      throw lexer.error("text follows the closing brace: keep one graph in a file");
    }
  }

  /** Passes a keyword, an optional name and the opening brace. */
  private void openGraph() throws IOException {
    if (lexer.token() != '{' && lexer.nextSignificant() == Lexer.WORD) {
      lexer.nextSignificant();
    }
    if (lexer.token() != '{' || defaultLabels.size() > MAX_CHAIN) {
      throw unexpected("'{'");
    }
    defaultLabels.push(defaultLabels.isEmpty() ? "" : defaultLabels.element());
    lexer.nextSignificant();
  }

  private void statement() throws IOException {
    if (lexer.token() == ';' || lexer.token() == ',') {
      lexer.nextSignificant();
    } else if (lexer.token() == '}') {
      defaultLabels.pop();
      lexer.nextSignificant();
    } else if (lexer.token() == '{' || lexer.isKeyword("subgraph")) {
      openGraph();
    } else if (lexer.isKeyword("edge")) {
      lexer.nextSignificant();
      defaultLabels.push(attributes(defaultLabels.pop()));
    } else if (lexer.isKeyword("node") || lexer.isKeyword("graph")) {
      lexer.nextSignificant();
      attributes("");
    } else {
      nodesOrSetting();
    }
  }

  private void nodesOrSetting() throws IOException {
    String first = word("a state or '}'");
    if (lexer.nextSignificant() == '=') {
      lexer.nextSignificant();
      word("a value");
      lexer.nextSignificant();
      return;
    }
    if (lexer.token() == Lexer.END) {
      throw unexpected("'}'");
    }
    List<Long> chain = new ArrayList<>(2);
    chain.add(names.state(first));
    while (lexer.token() == Lexer.ARROW && chain.size() < MAX_CHAIN) {
      lexer.nextSignificant();
      chain.add(names.state(word("a state")));
      lexer.nextSignificant();
    }
    String label = attributes(defaultLabels.element());
    if (lexer.token() == Lexer.END) {
      throw unexpected("'}'");
    }
    edges.state(chain.get(0));
    for (int i = 1; i < chain.size(); i++) {
      edges.edge(0, chain.get(i - 1), names.label(label), chain.get(i));
    }
  }

  /** Passes any attribute lists, and returns their label or else the given one. */
  private String attributes(String defaultLabel) throws IOException {
    String label = defaultLabel;
    while (lexer.token() == '[') {
      while (lexer.nextSignificant() != ']') {
        if (lexer.token() != ',' && lexer.token() != ';') {
          boolean isLabel = word("an attribute or ']'").equalsIgnoreCase("label");
          if (lexer.nextSignificant() != '=') {
            throw unexpected("'='");
          }
          lexer.nextSignificant();
          String value = word("a value");
          label = isLabel ? value : label;
        }
      }
      lexer.nextSignificant();
    }
    return label;
  }

  private String word(String wanted) throws IOException {
    if (lexer.token() != Lexer.WORD) {
      throw unexpected(wanted);
    }
    return lexer.word();
  }

  private IOException unexpected(String wanted) {
    return lexer.error(
        "expected "
            + wanted
            + switch (lexer.token()) {
              case Lexer.END -> ", but the file ends: it is cut short";
              case Lexer.WORD -> ", found " + Names.quote(lexer.word());
              case Lexer.ARROW -> ", found '->'";
              default -> ", found '" + (char) lexer.token() + "'";
            });
  }
}
