package org.crewsync.acquisition.lsl;

import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.lsl.LslSettings.Timestamps;
import org.crewsync.acquisition.lsl.SampleCounter.Counted;
import org.crewsync.core.Text;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.lsl.Inlet.Received;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.StreamHeader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns one connection's samples into a member's events, timed by what can be trusted. */
final class SignalDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(SignalDecoder.class);
  private static final double LEAST_NEW_ERROR_SECONDS = 2e-4;

  private final ChannelMap channels;
  private final Consumer<SourceEvent> sink;
  private final StampCheck check = new StampCheck();

  /** A node's stamps are its headset's own, which it holds back to make them even. */
  private final boolean node;

  private Timestamps clock;
  private @Nullable SampleCounter counter;
  private boolean opened;
  private double statedError;
  private double battery = Double.NaN;

  SignalDecoder(StreamHeader header, LslSettings settings, Consumer<SourceEvent> sink) {
    this.sink = sink;
    channels = new ChannelMap(header, settings);
    node = NodeFormat.isUsedBy(header);
    clock = MuseLslCounter.suits(header) ? Timestamps.ARRIVAL : settings.timestamps();
    counter = SampleCounter.of(header).orElse(null);
  }

  /** Takes one sample or more. A change in how they are timed begins a new stream. */
  void accept(List<Received> batch, SenderClocks now) {
    checkStamps(batch, now);
    List<Counted> counted = counter == null ? List.of() : counter.add(batch);
    if (counter != null && counter.hasFailed()) {
      warn("its time stamps no longer show lost packets, so those are judged by their timing");
      counter = null;
      opened = false;
    }
    if (!opened) {
      open();
    }
    if (clock != Timestamps.ARRIVAL && !node) {
      state(check.errorSeconds());
    }
    List<Received> samples =
        counter == null ? batch : counted.stream().map(Counted::received).toList();
    if (!samples.isEmpty()) {
      long[] numbers =
          counter == null ? null : counted.stream().mapToLong(Counted::number).toArray();
      deliver(samples, numbers, now);
    }
  }

  private void checkStamps(List<Received> batch, SenderClocks now) {
    if (clock == Timestamps.ARRIVAL) {
      return;
    }
    if (!opened) {
      // Later jumps pass, as alignment treats them as breaks.
      now.requireNear(clock, batch.get(batch.size() - 1).sample().time());
    }
    batch.forEach(one -> check.add(now.toHost(clock, one.sample().time()), one.arrival()));
    if (check.hasSeenStampsAhead() && !node) {
      warn("its time stamps are later than their arrival, so samples are timed by arrival");
      clock = Timestamps.ARRIVAL;
      opened = false;
    }
  }

  private void open() {
    StreamInfo stream = channels.stream();
    opened = true;
    statedError = 0;
    sink.accept(
        new SourceEvent.Opened(
            counter == null
                ? stream
                : new StreamInfo(
                    stream.name(),
                    stream.channels(),
                    stream.rate(),
                    new StreamInfo.Counter(0, 1, 1),
                    stream.photodiode())));
  }

  private void state(double error) {
    if (Double.isFinite(error) && Math.abs(error - statedError) >= LEAST_NEW_ERROR_SECONDS) {
      statedError = error;
      sink.accept(new SourceEvent.StampError(error));
    }
  }

  private void deliver(List<Received> received, long @Nullable [] numbers, SenderClocks now) {
    List<LslSample> samples = received.stream().map(Received::sample).toList();
    double[] times =
        clock == Timestamps.ARRIVAL
            ? byArrival(received, numbers)
            : samples.stream().mapToDouble(sample -> now.toHost(clock, sample.time())).toArray();
    SampleBlock block = channels.block(samples, times);
    sink.accept(
        new SourceEvent.Samples(
            numbers == null
                ? block
                : new SampleBlock(block.stamps(), block.microvolts(), numbers, block.triggers())));
    double charge = channels.battery(samples.get(samples.size() - 1));
    if (!Double.isNaN(charge) && charge != battery) {
      battery = charge;
      sink.accept(new SourceEvent.Battery(charge));
    }
  }

  /** The latest time at which each sample can have been taken, given those after it. */
  private double[] byArrival(List<Received> samples, long @Nullable [] numbers) {
    double[] times = samples.stream().mapToDouble(Received::arrival).toArray();
    for (int i = times.length - 2; i >= 0; i--) {
      double places = numbers == null ? 1 : (double) (numbers[i + 1] - numbers[i]);
      times[i] = Math.min(times[i], times[i + 1] - places / channels.stream().rate());
    }
    return times;
  }

  private void warn(String problem) {
    LOG.warn("LSL stream {}: {}", Text.quote(channels.stream().name()), problem);
  }
}
