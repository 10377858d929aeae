package org.crewsync.acquisition.simulation;

/** One person's recorded EEG, on which a simulated task signal is planted. */
public interface RealBackground {
  double microvolts(int channel, long sample);

  /** The usual RMS between 4 and 40 Hz around that sample, which {@code strength} refers to. */
  double rms(int channel, long sample);
}
