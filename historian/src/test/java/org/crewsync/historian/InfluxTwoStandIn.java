package org.crewsync.historian;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.historian.ScriptedServer.Answer;
import org.crewsync.historian.ScriptedServer.Request;
import org.crewsync.testkit.Influxd;

/**
 * InfluxDB 2.7.12, after http/legacy/write_handler.go, v1/coordinator/statement_executor.go,
 * v1/coordinator/points_writer.go and tsdb/shard.go.
 */
final class InfluxTwoStandIn extends InfluxStandIn {
  private static final Pattern DROPPED = Pattern.compile("beyond retention policy dropped=(\\d+)");

  private final Map<String, String> buckets = new ConcurrentHashMap<>();
  private volatile String defaultPolicy = "";

  InfluxTwoStandIn(Influxd engine) throws IOException {
    super(engine);
  }

  /** Makes a bucket with its DBRP mapping. The first mapping is the default. */
  void addBucket(String bucket, String policy, String duration) {
    engine.query("", "CREATE DATABASE " + bucket + " WITH DURATION " + duration);
    buckets.put(policy, bucket);
    if (defaultPolicy.isEmpty()) {
      makeDefault(policy);
    }
  }

  void makeDefault(String policy) {
    defaultPolicy = policy;
  }

  @Override
  Answer write(Request request) {
    String bucket = bucket(request.parameter("rp"));
    if (bucket == null) {
      return new Answer(404, "{\"code\":\"not found\",\"message\":\"no dbrp mapping found\"}");
    }
    Answer answer = store(bucket, request.lines());
    Matcher dropped = DROPPED.matcher(answer.body());
    if (!dropped.find()) {
      return answer;
    }
    String point =
        "point crew_index,crew=a,metric=mi,phase=task,scope=crew at 2019-03-01T06:00:00Z dropped because it violates a Retention Policy Lower Bound at 2026-03-01T06:00:00Z";
    return new Answer(
        422,
        ("{\"code\":\"unprocessable entity\",\"message\":\"failure writing points to database: partial write: dropped %1$s points outside retention policy of duration 24h0m0s"
                + " - oldest %2$s, newest %2$s dropped=%1$s for database: 9d3bdf40c8e7a2f1 for retention policy: autogen\"}")
            .formatted(dropped.group(1), point));
  }

  @Override
  Answer query(Request request) {
    String statement = request.parameter("q");
    if (statement.startsWith("CREATE")) {
      return failed("not implemented: CREATE DATABASE");
    }
    // executeDeleteSeriesStatement looks up the default mapping, whatever the request says.
    String policy = statement.startsWith("DELETE") ? "" : named(statement, 2);
    String bucket = bucket(policy);
    return bucket == null
        ? failed("retention policy not found: " + policy)
        : evaluate(bucket, statement);
  }

  private String bucket(String policy) {
    return buckets.get(policy.isEmpty() ? defaultPolicy : policy);
  }
}
