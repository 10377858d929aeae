<?xml version="1.0" encoding="UTF-8"?>
<!-- What is logged, and how a line looks. Installed copies of config/service-log.xml include this by its name. -->
<included>
  <!-- Libraries log what clients send them, so control characters are replaced in every message. -->
  <variable name="line" value="%d{&quot;yyyy-MM-dd'T'HH:mm:ss.SSS'Z'&quot;, UTC} %-5level %replace(%msg){'\p{Cc}', ' '}%n"/>
  <logger name="org.crewsync" level="${CREWSYNC_LOG:-INFO}"/>
  <!-- Milo logs a stack trace for each unknown certificate, which is any client's first visit. The audit trail has it. -->
  <logger name="org.eclipse.milo.opcua.stack.transport" level="${CREWSYNC_LIBRARY_LOG:-OFF}"/>
  <!-- Milo logs under the name of this subclass of ours. -->
  <logger name="org.crewsync.opcua.server.GuardedServer" level="${CREWSYNC_LIBRARY_LOG:-WARN}"/>
</included>
