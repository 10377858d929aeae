package org.crewsync.acquisition;

import java.util.List;
import org.crewsync.acquisition.amplifier.AmplifierSettings;
import org.crewsync.acquisition.brainflow.BrainFlowLibrary;
import org.crewsync.acquisition.brainflow.BrainFlowSettings;
import org.crewsync.acquisition.lsl.LslSettings;

/**
 * The settings of one kind of live source, which can open it. A new kind is a record that
 * implements this, and a line in {@link #TYPES}.
 */
public interface SourceSettings {
  List<Class<? extends SourceSettings>> TYPES =
      List.of(BrainFlowSettings.class, LslSettings.class, AmplifierSettings.class);

  /** What the sources of one daemon share. */
  record Host(HostClock clock, BrainFlowLibrary brainflow) {
    public Host(HostClock clock) {
      this(clock, new BrainFlowLibrary(null));
    }
  }

  /**
   * A source that does nothing, and opens no port, until it is started.
   *
   * @throws InputException if it could never work
   */
  Source open(Host host);
}
