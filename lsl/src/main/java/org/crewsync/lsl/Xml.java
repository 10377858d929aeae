package org.crewsync.lsl;

import java.io.IOException;
import java.io.StringReader;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML from strangers: no DOCTYPE, so no entities or external files, and bounded depth. */
public final class Xml {
  private static final Pattern ILLEGAL =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  private Xml() {}

  static Element parse(String text) throws ProtocolException {
    return parse(text, 32)
        .orElseThrow(
            () -> new ProtocolException("the stream's description is not plain, well-formed XML"));
  }

  /** The root element; nothing unless the text is plain, well-formed XML of that depth at most. */
  public static Optional<Element> parse(String text, int mostLevels) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", String.valueOf(mostLevels));
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // The usual one prints to standard error.
      return Optional.of(
          builder.parse(new InputSource(new StringReader(text))).getDocumentElement());
    } catch (SAXException | IOException e) {
      return Optional.empty();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  static List<Element> children(Element parent) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        found.add(element);
      }
    }
    return found;
  }

  public static Stream<Element> children(Element parent, String name) {
    return children(parent).stream().filter(child -> child.getTagName().equals(name));
  }

  /** The text of the first child of that name, or empty. */
  public static String text(Element parent, String name) {
    return children(parent, name).findFirst().map(Element::getTextContent).orElse("").strip();
  }

  static String leaf(String name, Object value) {
    String legal = ILLEGAL.matcher(value.toString()).replaceAll(" ");
    return element(name, legal.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  static String element(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
