package org.crewsync.daemon.feedback;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.Series;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.ListenAddress;
import org.crewsync.lsl.LslClock;
import org.crewsync.lsl.Outlet;
import org.crewsync.lsl.StreamHeader;

/** Serves samples as an LSL stream, with the type, rate and format of Hybrid Harmony's. */
final class LslSink implements Sink {
  private static final double LEAST_STEP_SECONDS = 1e-5;

  private final Outlet outlet;
  private final String url;
  private final ToDoubleFunction<Instant> ageSeconds;
  private double lastStamp = Double.NEGATIVE_INFINITY;

  /**
   * Opens the outlet.
   *
   * @param ageSeconds how long ago a time of the crew's was, in real time
   */
  LslSink(
      OutletSettings settings,
      CrewPlan plan,
      List<Series> channels,
      ToDoubleFunction<Instant> ageSeconds)
      throws IOException {
    this.ageSeconds = ageSeconds;
    String name = settings.streamName();
    String metric = channels.get(0).metric();
    String unit = settings.values() == OutletSettings.Values.POWER ? "microvolts^2" : "normalized";
    StreamHeader header =
        new StreamHeader(
            name,
            "Markers",
            "crewsync-" + plan.id() + "-" + name,
            ChannelFormat.FLOAT32,
            0,
            channels.stream()
                .map(
                    each ->
                        new StreamHeader.Channel(each.scope() + "/" + each.band(), unit, metric))
                .toList(),
            Map.of("crew", plan.id(), "metric", metric));
    ListenAddress listen = settings.listen();
    outlet = Outlet.open(header, listen);
    url = "lsl://" + listen.address().getHostAddress() + ":" + outlet.port() + "/" + name;
  }

  @Override
  public void send(Optional<Instant> windowEnd, double[] values) {
    double age = windowEnd.map(ageSeconds::applyAsDouble).orElse(0.0);
    lastStamp = Math.max(LslClock.seconds() - age, lastStamp + LEAST_STEP_SECONDS);
    outlet.push(lastStamp, values);
  }

  @Override
  public String url() {
    return url;
  }

  @Override
  public void close() {
    outlet.close();
  }
}
