<?xml version="1.0" encoding="UTF-8"?>
<!-- The service's log, as Logback reads it. The daemon rotates the file itself, so no line is lost and
     the size holds at all times. -->
<configuration>
  <include resource="org/crewsync/daemon/log-levels.xml"/>
  <variable name="folder" value="${LOGS_DIRECTORY:-/var/log/crewsync}"/>

  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${folder}/crewsync.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${folder}/crewsync.%d{yyyy-MM-dd, UTC}.%i.log.gz</fileNamePattern>
      <maxFileSize>20MB</maxFileSize>
      <!-- In days. -->
      <maxHistory>30</maxHistory>
      <totalSizeCap>200MB</totalSizeCap>
      <cleanHistoryOnStart>true</cleanHistoryOnStart>
    </rollingPolicy>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>${line}</pattern>
    </encoder>
  </appender>

  <!-- For systemctl status, and for when the disk is full. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>${line}</pattern>
    </encoder>
  </appender>
  <!-- A pipe that nobody reads must not stall a crew, so lines wait in a queue, and what finds no room is dropped. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>WARN</level>
    </filter>
    <queueSize>8192</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>
  <shutdownHook/>

  <root level="${CREWSYNC_LIBRARY_LOG:-ERROR}">
    <appender-ref ref="file"/>
    <appender-ref ref="queue"/>
  </root>
</configuration>
