package org.crewsync.lsl;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathFactoryConfigurationException;
import org.w3c.dom.Element;

/**
 * Tests strangers' XPath predicates on an outlet's description. It admits only paths that lead
 * down, and functions without side effects, so a query can neither run for long nor read anything
 * else. Whatever it does not admit does not match.
 */
final class StreamPredicate {
  private static final int LONGEST = 1024;
  private static final int MOST_REMEMBERED = 64;
  private static final Pattern LITERAL = Pattern.compile("'[^']*'|\"[^\"]*\"");
  private static final Pattern PLAIN = Pattern.compile("[\\w\\s'=!<>(),./\\[\\]+-]*");
  private static final Pattern WANDERS = Pattern.compile("//|\\.\\.|\\[[^\\]]*[\\[/]");
  private static final Pattern CALL = Pattern.compile("([\\w.-]++)\\s*+\\(");
  private static final Set<String> CALLABLE =
      Set.of(
          "and",
          "or",
          "not",
          "true",
          "false",
          "count",
          "contains",
          "starts-with",
          "string",
          "string-length",
          "number",
          "normalize-space",
          "substring",
          "translate",
          "text");

  private final Element info;
  private final Map<String, Boolean> answers = new HashMap<>();

  StreamPredicate(Element info) {
    this.info = info;
  }

  synchronized boolean matches(String predicate) {
    if (predicate.length() > LONGEST) {
      return false;
    }
    if (answers.size() == MOST_REMEMBERED) {
      answers.clear();
    }
    return predicate.isBlank() || answers.computeIfAbsent(predicate, p -> admits(p) && holds(p));
  }

  private static boolean admits(String predicate) {
    String code = LITERAL.matcher(predicate).replaceAll("''");
    return PLAIN.matcher(code).matches()
        && !WANDERS.matcher(code).find()
        && CALL.matcher(code).results().allMatch(call -> CALLABLE.contains(call.group(1)));
  }

  private boolean holds(String predicate) {
    try {
      XPathFactory factory = XPathFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      return factory.newXPath().evaluateExpression(predicate, info, Boolean.class);
    } catch (XPathExpressionException | RuntimeException e) {
      return false; // The JDK meets some malformed expressions with an unchecked exception.
    } catch (XPathFactoryConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
