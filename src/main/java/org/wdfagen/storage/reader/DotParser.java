package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.reader.text.LinePattern;
import org.wdfagen.storage.reader.text.TextScanner;

/**
 * Streams the edges of a digraph, by Graphviz's grammar. DOT libraries build the whole graph in
 * memory.
 */
final class DotParser {
  private static final int MAX_DEPTH = 1 << 16;
  private static final Set<String> NODE_ATTRIBUTES =
      Set.of(DotGraph.SHAPE, DotGraph.STYLE, DotGraph.PERIPHERIES);
  private static final Set<String> EDGE_ATTRIBUTES = Set.of(DotGraph.LABEL, DotGraph.KEY);
  private final TextScanner text;
  private final DotLexer lexer;
  private final ParsedEdgeList file;
  private final DotGraph graph;
  private DotScope scope = new DotScope(null);
  private final long[] srcs = new long[1 << 8];
  private final long[] dsts = new long[srcs.length];
  private long lastLabel = -1;

  DotParser(TextScanner text, ParsedEdgeList file) {
    this.text = text;
    this.file = file;
    lexer = new DotLexer(text);
    graph = new DotGraph(text, file);
    file.names().takeLiterally();
  }

  void parse() throws IOException {
    lexer.next();
    if (lexer.isKeyword("strict")) {
      file.makeStrict();
      lexer.next();
    }
    if (!lexer.isKeyword("digraph")) {
      throw lexer.unexpected("'digraph'");
    }
    header();
    while (statement()) {
      /* Subgraphs nest by way of the scope, so no depth can overflow the stack. */
    }
    while (lexer.next() != TextScanner.END) {
      if (lexer.token() != ';') {
        throw text.error("text follows the closing brace: keep one graph in a file");
      }
    }
    graph.finish();
  }

  /** Reads up to an opening brace, and gives the name before it. */
  private @Nullable String header() throws IOException {
    String name = lexer.token() != '{' && lexer.next() == DotLexer.WORD ? lexer.word() : null;
    if ((name == null ? lexer.token() : lexer.next()) != '{') {
      throw lexer.unexpected("'{'");
    }
    return name;
  }

  /** Reads a statement, or its part before a subgraph. Returns false at the final brace. */
  private boolean statement() throws IOException {
    if (scope.parent == null && graph.isPlain()) {
      plainLines();
    }
    int token = lexer.next();
    if (token == '}') {
      DotScope closed = scope;
      if (closed.parent == null) {
        return false;
      }
      scope = closed.parent;
      scope.operands.add(closed::nodes);
      proceed(false);
    } else if (lexer.isKeyword("edge")) {
      scope.set(attributes(Set.of(DotGraph.LABEL)));
    } else if (lexer.isKeyword("node")) {
      Map<String, String> defaults = attributes(NODE_ATTRIBUTES);
      graph.expect(defaults, scope);
      scope.set(defaults);
    } else if (lexer.isKeyword("graph")) {
      attributes(Set.of());
    } else if (token == DotLexer.WORD && lexer.peek() == '=') {
      lexer.next();
      word("a value");
    } else if (token != ';' && token != ',' && operand("a state or '}'")) {
      proceed(true);
    }
    return true;
  }

  /** Reads a list of nodes and returns true, or opens a subgraph and returns false. */
  private boolean operand(String wanted) throws IOException {
    if (lexer.token() == '{' || lexer.isKeyword("subgraph")) {
      scope = scope.open(header());
      if (scope.depth > MAX_DEPTH) {
        throw text.error("subgraphs nest deeper than the limit of " + MAX_DEPTH + ": flatten them");
      }
      return false;
    }
    List<Long> nodes = new ArrayList<>(1);
    do {
      if (!lexer.isName()) {
        throw lexer.unexpected(wanted);
      }
      nodes.add(graph.node(lexer.word(), scope.defaults()));
      scope.add(nodes.get(nodes.size() - 1));
      while (lexer.peek() == ':') {
        lexer.next();
        word("a port");
      }
    } while (anotherNode());
    scope.operands.add(() -> nodes);
    return true;
  }

  /** Skips a comma and reads the node after it. Before a brace, a comma only ends the statement. */
  private boolean anotherNode() throws IOException {
    if (lexer.peek() != ',') {
      return false;
    }
    lexer.next();
    return lexer.peek() != '}' && lexer.next() != TextScanner.END;
  }

  /**
   * Continues after an edge operand, through further arrows, up to a subgraph or the end of the
   * statement.
   */
  private void proceed(boolean afterNodes) throws IOException {
    while (lexer.peek() == '-' && (text.peek(1) == '>' || text.peek(1) == '-')) {
      if (lexer.next() != DotLexer.ARROW) {
        throw lexer.unexpected("'->'");
      }
      lexer.next();
      if (!operand("a state")) {
        return;
      }
    }
    List<Supplier<Collection<Long>>> sides = scope.operands;
    Map<String, String> attributes =
        attributes(sides.size() == 1 ? NODE_ATTRIBUTES : EDGE_ATTRIBUTES);
    if (sides.size() == 1 && afterNodes) {
      for (long node : sides.get(0).get()) {
        file.declare(node);
        graph.style(node, attributes);
      }
    }
    for (int i = 1; i < sides.size(); i++) {
      join(sides.get(i - 1).get(), sides.get(i).get(), attributes);
    }
    sides.clear();
  }

  private void join(Collection<Long> tails, Collection<Long> heads, Map<String, String> attributes)
      throws IOException {
    for (long src : tails) {
      for (long dst : heads) {
        graph.edge(src, dst, attributes, scope.defaults());
      }
    }
    if (tails.isEmpty() || heads.isEmpty()) {
      tails.forEach(file::declare);
      heads.forEach(file::declare);
    }
  }

  /**
   * Reads any attribute lists, and returns the values that matter. LABEL is used if there is no
   * label.
   */
  private Map<String, String> attributes(Set<String> wanted) throws IOException {
    Map<String, String> found = new HashMap<>();
    while (lexer.peek() == '[') {
      lexer.next();
      while (lexer.next() != ']') {
        if (lexer.token() == ',' || lexer.token() == ';') {
          continue;
        }
        if (lexer.token() != DotLexer.WORD) {
          throw lexer.unexpected("an attribute or ']'");
        }
        String name = lexer.word();
        if (lexer.next() != '=') {
          throw lexer.unexpected("'='");
        }
        String value = word("a value");
        if (wanted.contains(name)) {
          found.put(name, value);
        } else if (name.equalsIgnoreCase(DotGraph.LABEL) && wanted.contains(DotGraph.LABEL)) {
          found.putIfAbsent(DotGraph.LABEL, value);
        }
      }
    }
    return found;
  }

  private String word(String wanted) throws IOException {
    if (lexer.next() != DotLexer.WORD) {
      throw lexer.unexpected(wanted);
    }
    return lexer.word();
  }

  /**
   * Reads lines {@code a -> b [label = c];} and {@code a;}, which are nearly all of a large file.
   */
  private void plainLines() throws IOException {
    lexer.peek();
    while (true) {
      text.startProbe();
      long src = text.probeBlanks().probeToken();
      int srcEnd = text.probedLength();
      if (src >= 0 && text.probeBlanks().probe(';')) {
        if (!text.probeLineEnd()) {
          return;
        }
        text.acceptProbe();
        file.declare(file.names().code(src, text.marked()));
        continue;
      }
      long dst =
          src >= 0 && text.probeBlanks().probe('-') && text.probe('>')
              ? text.probeBlanks().probeToken()
              : -1;
      int dstEnd = text.probedLength();
      long label = dst >= 0 && probeLabelIs() ? text.probeBlanks().probeToken() : -1;
      if (label < 0 || !text.probeBlanks().probe(']')) {
        return;
      }
      boolean closed = text.probeBlanks().probe(';');
      if (!text.probeLineEnd() || !(closed || probeStatement())) {
        return;
      }
      // A line pattern is faster only if many consecutive lines have the same label.
      Optional<LinePattern> pattern =
          closed && label == lastLabel ? text.pattern(srcEnd, dstEnd) : Optional.empty();
      lastLabel = label;
      text.acceptProbe();
      file.addProbed(0, src, label, dst, text);
      for (int count = pattern.isPresent() ? srcs.length : 0; count == srcs.length; ) {
        count = text.takeLike(pattern.orElseThrow(), srcs, dsts);
        file.addLike(src, label, dst, srcs, dsts, count, text);
      }
    }
  }

  private boolean probeLabelIs() {
    return text.probeBlanks().probe('[')
        && text.probeBlanks().probe('l')
        && text.probe('a')
        && text.probe('b')
        && text.probe('e')
        && text.probe('l')
        && text.probeBlanks().probe('=');
  }

  /** Without a semicolon, the next line must not be able to go on with more attributes. */
  private boolean probeStatement() {
    return Character.isLetterOrDigit(text.probeBlanks().probed()) || text.probed() == '"';
  }
}
