package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.StreamHeader;

/** Turns a stream's samples into a member's EEG. */
record SignalReader(LslSettings settings, HostClock clock, Consumer<SourceEvent> sink)
    implements StreamFollower.Reader {

  @Override
  public boolean prefers(StreamHeader header) {
    return header.type().equalsIgnoreCase("EEG");
  }

  @Override
  public void read(Inlet inlet, Runnable delivered) throws IOException {
    String type = inlet.header().type();
    if (settings.streamType() == null && !type.isEmpty() && !prefers(inlet.header())) {
      throw new InputException(
          "its type is "
              + Text.quote(type)
              + ", not EEG; if it is EEG all the same, set 'stream-type' to that");
    }
    SignalDecoder decoder = new SignalDecoder(inlet.header(), settings, sink);
    double lastHeard = clock.seconds();
    while (!Thread.currentThread().isInterrupted()) {
      List<Inlet.Received> samples = inlet.receive();
      SenderClocks now = SenderClocks.read(clock, inlet);
      if (samples.isEmpty()) {
        if (now.host() - lastHeard > settings.silence().toMillis() / 1e3) {
          throw new IOException("no samples for " + Durations.format(settings.silence()));
        }
        continue;
      }
      lastHeard = now.host();
      decoder.accept(samples, now);
      delivered.run();
    }
  }

  @Override
  public void lost(String cause) {
    sink.accept(new SourceEvent.Closed(cause));
  }
}
