package org.crewsync.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** The files that a page's links save. */
public final class SavedFiles {
  public record Saved(String name, String text) {}

  private SavedFiles() {}

  public static List<Saved> in(String page) {
    return Pattern.compile("download='([^']*)' href='data:[^,]*,([^']*)'")
        .matcher(page)
        .results()
        .map(
            link ->
                new Saved(
                    link.group(1), new String(Base64.getDecoder().decode(link.group(2)), UTF_8)))
        .toList();
  }

  /** Reads a drawing as a viewer of SVG files does, and gives its root. */
  public static Element parse(String svg) {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance()
          .newDocumentBuilder()
          .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
          .getDocumentElement();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError(e);
    }
  }
}
