package org.crewsync.core.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.core.metric.AnalysisSettings;
import org.crewsync.core.metric.IscSettings;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.StreamInfo;

/**
 * One member of a crew, and how to read that member's stream.
 *
 * @param label free text for people; the id if there is none
 * @param channels the analysis channels, the primary one last; empty for the usual choice
 * @param reference the channels whose mean is subtracted, or just {@code all}; empty for none
 * @param aliases new labels for channels that the source names wrongly or not at all
 * @param latency how long after the fact the source stamps a sample
 */
public record Seat(
    String id,
    String label,
    List<String> channels,
    List<String> reference,
    Map<String, String> aliases,
    Duration latency) {

  Seat withDefaults(AnalysisSettings analysis) {
    return new Seat(
        id,
        label,
        channels.isEmpty() ? analysis.channels() : channels,
        reference.isEmpty() ? analysis.reference() : reference,
        aliases,
        latency);
  }

  public static Seat of(String id) {
    return new Seat(id, id, List.of(), List.of(), Map.of(), Duration.ZERO);
  }

  /**
   * The primary channel, re-referenced, of signal as {@link CrewListener#onSignal} gives it.
   *
   * @throws InputException if a channel that the seat names is not among the labels
   */
  public double[] primaryOf(List<String> labels, double[][] microvolts) {
    Seat relabelled = new Seat(id, label, channels, reference, Map.of(), latency);
    Montage montage =
        new Montage(
            relabelled, new StreamInfo(id, labels, Grid.RATE), List.of(), Optional.empty(), true);
    return montage.referenced(montage.analysisLabels().size() - 1, microvolts);
  }

  /** The labels that {@code isc} would read; none if opening the stream is going to fail. */
  List<String> sitesIn(StreamInfo stream, IscSettings isc) {
    try {
      return new Montage(this, stream, List.of(), Optional.of(isc), false).iscLabels();
    } catch (InputException unclear) {
      return List.of();
    }
  }

  /** The stream's labels under this seat's aliases. */
  List<String> labelsIn(StreamInfo stream) {
    try {
      return Montage.aliased(this, stream);
    } catch (InputException unclear) {
      return stream.channels();
    }
  }

  /** With the crew's shared sites if the stream has them, and else with its own usual channels. */
  Seat withUsualChannels(StreamInfo stream, List<String> shared) {
    try {
      List<String> wanted = ChannelLabels.hasAll(labelsIn(stream), shared) ? shared : List.of();
      Seat named = withChannels(withChannels(wanted).channelsIn(stream));
      return named.channelsIn(stream).equals(named.channels) ? named : this;
    } catch (InputException unclear) {
      return this; // If that matters, opening the stream says what is wrong, and where.
    }
  }

  private Seat withChannels(List<String> labels) {
    return new Seat(id, label, labels, reference, aliases, latency);
  }

  private List<String> channelsIn(StreamInfo stream) {
    return new Montage(this, stream, List.of(), Optional.empty(), false).analysisLabels();
  }
}
