package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stretches of time for drawing, in milliseconds. When there are too many, those that lie closest
 * are joined; the count and the total stay exact.
 */
final class Spans {
  private static final int MOST = 400;

  record Span(long from, long to) {}

  private List<Span> spans = new ArrayList<>();
  private long joinsWithin;
  private long count;
  private long total;

  /** The time that any of them covers. */
  static Spans union(Stream<Spans> all) {
    Spans union = new Spans();
    all.flatMap(spans -> spans.list().stream())
        .sorted(Comparator.comparingLong(Span::from))
        .forEach(span -> union.add(span.from(), span.to()));
    return union;
  }

  void add(long from, long to) {
    if (spans.isEmpty() || from > spans.get(spans.size() - 1).to()) {
      count++;
    }
    total += to - from;
    append(new Span(from, to));
    while (spans.size() > MOST) {
      joinsWithin = Math.max(1, 2 * joinsWithin);
      List<Span> old = spans;
      spans = new ArrayList<>();
      old.forEach(this::append);
    }
  }

  List<Span> list() {
    return spans;
  }

  /** How many separate stretches there were. */
  long count() {
    return count;
  }

  long total() {
    return total;
  }

  private void append(Span span) {
    int last = spans.size() - 1;
    if (last >= 0 && span.from() - spans.get(last).to() <= joinsWithin) {
      Span old = spans.get(last);
      spans.set(last, new Span(Math.min(old.from(), span.from()), Math.max(old.to(), span.to())));
    } else {
      spans.add(span);
    }
  }
}
