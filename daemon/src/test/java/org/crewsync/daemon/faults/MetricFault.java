package org.crewsync.daemon.faults;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.crewsync.core.metric.Metrics;
import org.crewsync.core.metric.PairMetric;

/**
 * Plants a fault inside the real bicoherence, for the crew that has a certain channel. The product
 * has no door for that.
 */
final class MetricFault implements AutoCloseable {
  private static final String NAME = "bicoherence";

  /** Runs before each of that crew's estimates. */
  volatile Runnable beforeEstimate = () -> {};

  private final Map<String, Object> factories;
  private final Object original;

  @SuppressWarnings("unchecked")
  MetricFault(String channel) throws ReflectiveOperationException {
    Field all = Metrics.class.getDeclaredField("ALL");
    all.setAccessible(true);
    factories = (Map<String, Object>) all.get(null);
    original = factories.get(NAME);
    factories.put(
        NAME,
        Proxy.newProxyInstance(
            Metrics.class.getClassLoader(),
            original.getClass().getInterfaces(),
            (self, create, arguments) -> {
              create.setAccessible(true);
              List<?> metrics = (List<?>) create.invoke(original, arguments);
              boolean isHit = ((List<?>) arguments[1]).contains(channel);
              return isHit ? metrics.stream().map(this::faulty).toList() : metrics;
            }));
  }

  private Object faulty(Object metric) {
    return Proxy.newProxyInstance(
        Metrics.class.getClassLoader(),
        new Class<?>[] {PairMetric.class},
        (self, method, arguments) -> {
          if (method.getName().equals("estimate")) {
            beforeEstimate.run();
          }
          return method.invoke(metric, arguments);
        });
  }

  @Override
  public void close() {
    factories.put(NAME, original);
  }
}
