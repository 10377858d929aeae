package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import org.crewsync.opcua.server.GuardedServer;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class LogLevelsTest {
  @Test
  void miloIsQuietUnderTheNameOfOurServerToo() {
    assertThat(
            ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(GuardedServer.class))
                .getLevel())
        .as("log-levels.xml names the class")
        .isNotNull();
  }
}
