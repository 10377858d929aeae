package org.crewsync.core.signal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a channel or column holds, as far as its label tells. */
public enum ChannelKind {
  EEG,
  TIME,
  COUNTER,
  /** Codes, or text that becomes markers. */
  TRIGGER,
  /** Set where the recorder made a sample up to replace a lost one. */
  INTERPOLATED,
  OTHER;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern TIMES =
      Pattern.compile(
          "(lsl|unix|utc|local|elapsed|sample|date)?(times?|timestamps?)"
              + "(s|secs?|seconds|ms|us|ns|utc|unix|lsl)?"
              + "|t|ts|secs?|seconds|elapsed|zeit|temps|tiempo|tempo|tijd|время|시간|時間|时间");
  private static final Pattern COUNTERS =
      Pattern.compile(
          "(eeg|sample|packet|package|frame)?(counter|count|index|num|number|no|id|seq|sequence)"
              + "|samples?|packet|package|frame");
  private static final Pattern TRIGGERS =
      Pattern.compile("(status|stim|trig|marker|event).*|sti|trg|annotations?|elements");
  private static final Pattern OTHERS =
      Pattern.compile(
          "(left|right)?(aux|acc|gyr|mag|ecg|ekg|[hvlr]?eog|emg|ppg|resp|temp|batt|pleth|impedance"
              + "|quality|time|counter|sample|packet|package).*"
              + "|eda|gsr|spo|sao|hr|pulse|heart|bvp|airflow|flow|snore|position|misc"
              + "|cq|eq|hsi|mot|rssi|headband|interpolated|sync|photo|photodiode|diode|light|lux"
              + "|optics|analog|digital|other|unused|used|unnamed|validation|delta|theta|alpha|beta"
              + "|gamma|pow|label|class|condition|phase|epoch|trial|subject|session|comments?|notes?"
              + "|date|index|erg");

  public static ChannelKind of(String label) {
    List<String> words =
        WORD_BREAK
            .splitAsStream(label)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    String joined = String.join("", words);
    // T7 is an electrode, but t is the time.
    if (TIMES.matcher(joined).matches() && !label.matches("(?i)\\W*t\\W*\\d.*")) {
      return TIME;
    }
    if (joined.equals("interpolated")) {
      return INTERPOLATED;
    }
    if (COUNTERS.matcher(joined).matches()) {
      return COUNTER;
    }
    if (words.stream().anyMatch(TRIGGERS.asMatchPredicate())) {
      return TRIGGER;
    }
    return label.isBlank() || words.stream().anyMatch(OTHERS.asMatchPredicate()) ? OTHER : EEG;
  }
}
