package org.crewsync.acquisition.amplifier;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.settings.Durations;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides which of a port's connections is the amplifier: the first to send frames, for as long as
 * it goes on. One that has fallen silent is kept, since a radio link can stall and catch up, but it
 * gives way to a newcomer, since a restarted amplifier never closes its old connection.
 */
final class PortConnections {
  private static final Logger LOG = LoggerFactory.getLogger(PortConnections.class);
  private static final int MOST_NEWCOMERS = 4;
  private static final double NEWCOMER_SECONDS = 10;
  private static final double GIVE_WAY_SECONDS = 1;
  private static final int MOST_GARBAGE_BYTES = 1 << 17;
  private static final double WARN_EVERY_SECONDS = 600;

  private final AmplifierSettings settings;
  private final FrameEvents events;
  private final List<AmplifierConnection> newcomers = new ArrayList<>();
  private @Nullable AmplifierConnection amplifier;
  private double warnedAt = Double.NEGATIVE_INFINITY;

  PortConnections(AmplifierSettings settings, FrameEvents events) {
    this.settings = settings;
    this.events = events;
  }

  void admit(AmplifierConnection peer) throws IOException {
    if (newcomers.size() == MOST_NEWCOMERS) {
      newcomers.remove(0).close();
    }
    newcomers.add(peer);
  }

  void refused(String address) {
    if (amplifier == null) {
      events.closed("refused " + address + ": only the peer " + settings.peer() + " may connect");
    }
  }

  void read(AmplifierConnection peer, double now) throws IOException {
    List<Frame> frames = peer.read(now);
    if (!frames.isEmpty() && !peer.equals(amplifier)) {
      if (amplifier != null && amplifier.silence(now) >= GIVE_WAY_SECONDS) {
        dismiss(amplifier, "the amplifier has connected anew");
      }
      if (amplifier == null) {
        newcomers.remove(peer);
        amplifier = peer;
        events.opened();
      }
    }
    if (!frames.isEmpty() && peer.equals(amplifier)) {
      events.samples(frames, peer.hasEnded() ? 0 : 1, now);
    }
    if (peer.garbage() > MOST_GARBAGE_BYTES) {
      dismiss(peer, noFrames(peer));
    } else if (peer.hasEnded()) {
      dismiss(peer, peer.equals(amplifier) ? "the amplifier disconnected" : noFrames(peer));
    }
  }

  void expire(double now) throws IOException {
    if (amplifier != null && amplifier.silence(now) > Durations.seconds(settings.timeout())) {
      dismiss(amplifier, "the amplifier sent nothing for " + Durations.format(settings.timeout()));
    }
    for (AmplifierConnection peer : List.copyOf(newcomers)) {
      if (peer.age(now) > NEWCOMER_SECONDS) {
        if (peer.sentFrames() && now - warnedAt > WARN_EVERY_SECONDS) {
          warnedAt = now;
          LOG.warn(
              "A second amplifier, at {}, sends to port {}; each needs a port of its own",
              peer.address(),
              settings.port());
        }
        dismiss(peer, noFrames(peer));
      }
    }
  }

  void close() throws IOException {
    for (AmplifierConnection peer : newcomers) {
      peer.close();
    }
    if (amplifier != null) {
      amplifier.close();
    }
  }

  private String noFrames(AmplifierConnection peer) {
    return peer.address()
        + " connected to port "
        + settings.port()
        + " but sends no amplifier frames"
        + (peer.garbage() > 0 ? "; if it is the amplifier, check byte-order" : "");
  }

  /** A stranger's fate is news only while there is no amplifier. */
  private void dismiss(AmplifierConnection peer, String cause) throws IOException {
    newcomers.remove(peer);
    if (amplifier == null || peer.equals(amplifier)) {
      amplifier = null;
      events.closed(cause);
    }
    peer.close();
  }
}
