<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <include resource="org/crewsync/daemon/log-levels.xml"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>${line}</pattern>
    </encoder>
  </appender>
  <!-- A pipe that nobody reads must not stall a crew, so lines wait in a queue, and what finds no room is dropped. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>8192</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>
  <shutdownHook/>
  <root level="${CREWSYNC_LIBRARY_LOG:-ERROR}">
    <appender-ref ref="queue"/>
  </root>
</configuration>
