package org.crewsync.acquisition.file;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import org.crewsync.acquisition.file.members.ChannelRanges;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.text.DateTimes.Order;
import org.crewsync.core.text.Decimals.Mark;
import org.jspecify.annotations.Nullable;

/**
 * How to read recordings. Beyond {@code align}, each option settles what a file leaves open.
 *
 * @param rate in Hz, for text and XDF files whose time stamps are absent or wrong
 * @param unit of the EEG, where a file states none or a wrong one
 * @param streams the XDF streams to use, each {@code [ID=]STREAM} with a stream's name or number
 * @param split the people in one file, each {@code [ID=]FIRST-LAST} by position among its EEG
 *     channels
 * @param timeZone of dates and times that carry none
 * @param encoding of text files with no byte-order mark
 * @param trigger the label of the channel that holds trigger codes
 * @param photodiode the label of the channel that holds a light level
 */
public record ReadOptions(
    @Default("clock") Alignment align,
    @Nullable Double rate,
    @Nullable String unit,
    List<String> streams,
    List<String> split,
    @Default("UTC") String timeZone,
    @Nullable Order dateOrder,
    @Nullable String encoding,
    @Nullable Mark decimal,
    @Nullable String trigger,
    @Nullable String photodiode) {

  public ReadOptions {
    streams = List.copyOf(streams);
    split = List.copyOf(split);
    ChannelRanges.check(split);
    SettingsException.check(
        rate == null || (rate >= 1 && rate <= Rates.HIGHEST_HZ), "rate", "must be 1 to 16400 Hz");
    SettingsException.check(
        unit == null || Units.isVoltage(unit), "unit", "must be V, mV, uV or nV");
    SettingsException.check(
        trigger == null || photodiode == null, "photodiode", "cannot be given with a trigger");
    try {
      timeZone = ZoneId.of(timeZone).getId();
    } catch (DateTimeException e) {
      throw new SettingsException(
          "time-zone", Text.quote(timeZone) + " is not a zone such as Europe/Paris or +09:00");
    }
    try {
      encoding = encoding == null ? null : Charset.forName(encoding).name();
    } catch (IllegalArgumentException e) {
      throw new SettingsException("encoding", "is not one such as UTF-8 or windows-1252");
    }
  }

  public static ReadOptions defaults() {
    return Settings.defaults(ReadOptions.class);
  }

  public ReadOptions withAlign(Alignment alignment) {
    return new ReadOptions(
        alignment,
        rate,
        unit,
        streams,
        split,
        timeZone,
        dateOrder,
        encoding,
        decimal,
        trigger,
        photodiode);
  }

  public ReadOptions withRate(@Nullable Double hertz) {
    return new ReadOptions(
        align,
        hertz,
        unit,
        streams,
        split,
        timeZone,
        dateOrder,
        encoding,
        decimal,
        trigger,
        photodiode);
  }

  public ZoneId zone() {
    return ZoneId.of(timeZone);
  }
}
