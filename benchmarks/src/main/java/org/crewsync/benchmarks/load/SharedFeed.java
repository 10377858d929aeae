package org.crewsync.benchmarks.load;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.core.signal.SourceEvent;

/** One crew's signal for many crews, so that simulating it takes little from the daemon. */
final class SharedFeed implements CrewFeed {
  private final CrewFeed feed;
  private final int crews;

  SharedFeed(CrewFeed feed, int crews) {
    this.feed = feed;
    this.crews = crews;
  }

  @Override
  public List<String> members() {
    return IntStream.range(0, crews)
        .boxed()
        .flatMap(crew -> feed.members().stream().map(member -> member + crew))
        .toList();
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    return feed.next(
        (member, event) -> {
          for (int crew = 0; crew < crews; crew++) {
            sink.accept(member + crew, event);
          }
        });
  }

  @Override
  public void close() {
    feed.close();
  }
}
