package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a client sees of an alarm after a restart or a purge. */
class StoredAlarmsTest {
  private static final String LOST = "unit1/ro/alarms/SignalLost";
  private static final String NEVER_RAISED = "unit1/to/alarms/SignalLost";

  @TempDir Path dataDir;

  @Test
  void aCommentOutlivesLaterActionsAndARestartUnlessItWasErased() throws UaException {
    try (Rig rig = new Rig(dataDir)) {
      Hmi author = rig.as(Role.SUPERVISOR);
      Hmi other = rig.as(Role.ADMIN);
      for (String alarm : List.of(LOST, NEVER_RAISED)) {
        Object eventId = author.value(alarm + "/EventId");
        assertThat(author.call(alarm, "AddComment", eventId, LocalizedText.english("refitting")))
            .isEqualTo("Good");
      }
      LocalizedText erase = LocalizedText.english("");
      assertThat(other.call(LOST + "/ShelvingState", "OneShotShelve")).isEqualTo("Good");
      assertThat(other.call(LOST, "PlaceInService2", erase))
          .isEqualTo("Bad_ConditionAlreadyEnabled");
      assertThat(other.call(NEVER_RAISED + "/ShelvingState", "OneShotShelve2", erase))
          .isEqualTo("Good");
      assertThat(rig.audit()).anyMatch(line -> line.startsWith("admin shelve-once done"));
    }

    try (Rig rig = new Rig(dataDir)) {
      Hmi hmi = rig.anonymous();
      assertThat(comment(hmi, LOST)).isEqualTo("supervisor: refitting");
      assertThat(comment(hmi, NEVER_RAISED)).isEqualTo("admin: ");
    }
  }

  @Test
  void activeHasNoValueWhereAPurgeTookItsChangeAway() throws UaException {
    try (Rig rig = new Rig(dataDir)) {
      Hmi hmi = rig.anonymous();
      rig.play(36);
      for (int loss = 0; loss < 3; loss++) {
        rig.silent.add("ro");
        rig.play(20);
        rig.silent.clear();
        rig.play(20);
      }
      rig.play(12);
      List<DataValue> whole = active(hmi, rig.start, rig.start.plusSeconds(999));
      assertThat(words(whole)).isEqualTo("false true false true false true false");

      // The first raising, and the second and the last clearing.
      for (int change : List.of(4, 6, 1)) {
        Instant time = whole.get(change).sourceTime().getJavaInstant();
        new Purge(
                dataDir,
                Settings.defaults(HistorianSettings.class),
                Clock.systemUTC(),
                name -> null)
            .erase(
                new PurgeSelection(time, time.plusMillis(1), Optional.empty(), Optional.empty()),
                "admin");
      }

      List<DataValue> left = active(hmi, rig.start, rig.start.plusSeconds(999));
      assertThat(words(left)).isEqualTo("Bad_NoData false true Bad_NoData true Bad_NoData");
      List<DataValue> backward = active(hmi, rig.start.plusSeconds(999), rig.start);
      Collections.reverse(backward);
      assertThat(backward).isEqualTo(left);
    }
  }

  private static String comment(Hmi hmi, String alarm) throws UaException {
    String text = ((LocalizedText) hmi.value(alarm + "/Comment")).text();
    return hmi.value(alarm + "/ClientUserId") + ": " + (text == null ? "" : text);
  }

  /** One value at a time, so that every value lies at the edge of a page. */
  private static List<DataValue> active(Hmi hmi, Instant start, Instant end) throws UaException {
    ReadRawModifiedDetails details =
        new ReadRawModifiedDetails(false, new DateTime(start), new DateTime(end), uint(1), false);
    List<DataValue> values = new ArrayList<>();
    ByteString point = null;
    do {
      HistoryReadResult page = hmi.history(LOST + "/Active", details, point, false);
      Collections.addAll(
          values, hmi.decode(HistoryData.class, page.getHistoryData()).getDataValues());
      point = page.getContinuationPoint();
    } while (point != null && !point.isNullOrEmpty());
    return values;
  }

  private static String words(List<DataValue> values) {
    return String.join(
        " ",
        values.stream()
            .map(
                value ->
                    value.statusCode().isGood()
                        ? "" + value.value().value()
                        : Hmi.name(value.statusCode()))
            .toList());
  }
}
