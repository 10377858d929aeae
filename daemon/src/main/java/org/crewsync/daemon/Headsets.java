package org.crewsync.daemon;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.brainflow.BrainFlowCheck;
import org.crewsync.acquisition.brainflow.BrainFlowSettings;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.MemberSettings;

/** The BrainFlow headsets of all of a configuration's crews. */
public final class Headsets {
  private Headsets() {}

  /** Checks them against each other. {@link BrainFlowCheck#load()} then tries their drivers. */
  public static BrainFlowCheck check(Configuration config) {
    Map<String, BrainFlowSettings> headsets = new LinkedHashMap<>();
    for (int crew = 0; crew < config.crews().size(); crew++) {
      List<MemberSettings> members = config.crews().get(crew).members();
      for (int member = 0; member < members.size(); member++) {
        if (members.get(member).source() instanceof BrainFlowSettings headset) {
          headsets.put("crews." + crew + ".members." + member + ".source", headset);
        }
      }
    }
    return new BrainFlowCheck(config.brainflow(), headsets);
  }
}
