package org.crewsync.acquisition.file;

import java.util.List;

/**
 * What a file holds.
 *
 * @param streams those with EEG
 * @param others a description of each signal or stream that is left out
 */
public record Recording(String format, List<SampleStream> streams, List<String> others) {}
