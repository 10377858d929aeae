package org.crewsync.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.supervision.CrewSetup;

/** What the analysis needs to know of a site's configuration. */
public interface SiteSettings {
  Path dataDir();

  RecordingSettings recording();

  PipelineSettings pipeline();

  boolean hasCrew(String crew);

  /** Whether the crew's members' and pairs' series are kept out of every output. */
  boolean isCrewOnly(String crew);

  /**
   * How to monitor a crew, once its signal has told who its members are.
   *
   * @param streams by member; the channels of those that are known beforehand name the series
   */
  CrewSetup setup(String crew, List<String> members, Map<String, StreamInfo> streams);
}
