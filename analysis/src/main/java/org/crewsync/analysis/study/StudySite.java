package org.crewsync.analysis.study;

import java.time.Instant;
import java.util.function.Function;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.historian.RunInfo;

/**
 * What a study needs of the configuration and the command line.
 *
 * @param crew the configured crew whose seats and protocol the recordings take
 * @param runInfo the version, settings and metrics that all recordings are played with
 * @param parseTime reads the time by which a row names a stored shift
 */
public record StudySite(
    SiteSettings settings,
    String crew,
    ReadOptions readOptions,
    RunInfo runInfo,
    Function<String, Instant> parseTime) {}
