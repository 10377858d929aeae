package org.crewsync.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent;

class ReadAheadFeedTest {
  private static final class Counting implements CrewFeed {
    final int slices;
    final boolean fails;
    int given;
    boolean closed;

    Counting(int slices, boolean fails) {
      this.slices = slices;
      this.fails = fails;
    }

    @Override
    public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
      sink.accept("ro", new SourceEvent.Marker(given, "before"));
      if (given == slices && fails) {
        throw new InputException("line " + given);
      }
      sink.accept("to", new SourceEvent.Marker(given, "after"));
      return given == slices ? OptionalDouble.empty() : OptionalDouble.of(++given);
    }

    @Override
    public List<String> members() {
      return List.of("ro", "to");
    }

    @Override
    public Optional<Instant> start() {
      return Optional.empty();
    }

    @Override
    public double progress() {
      return given / 100.0;
    }

    @Override
    public List<String> warnings() {
      return List.of(given + " given");
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private static List<Object> story(CrewFeed feed) {
    List<Object> story = new ArrayList<>();
    try (feed) {
      OptionalDouble end;
      do {
        end = feed.next((member, event) -> story.add(member + event));
        story.add(List.of(end, feed.progress()));
      } while (end.isPresent());
      story.add(feed.warnings());
    } catch (InputException fault) {
      story.add(fault.getMessage());
    }
    return story;
  }

  @Property(seed = "1")
  void tellsTheSameStoryAsTheFeedItself(
      @ForAll @IntRange(max = 100) int slices, @ForAll boolean fails) {
    Counting wrapped = new Counting(slices, fails);

    assertThat(story(new ReadAheadFeed(wrapped))).isEqualTo(story(new Counting(slices, fails)));
    assertThat(wrapped.closed).isTrue();
  }
}
