package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireFormatTest {
  private static final StreamHeader SHORTS = Streams.header(ChannelFormat.INT16, 4, 2);
  private static final String INFO = InfoXml.write(Streams.unserved(SHORTS), "default", 1, true);

  /** Laid out by hand from the protocol, in the byte order that our outlet never uses. */
  private static byte[] bigEndianFeed() {
    ByteBuffer bytes = ByteBuffer.allocate(200);
    bytes.put(
        "LSL/110 200 OK\r\nByte-Order: 4321\r\nData-Protocol-Version: 110\r\n\r\n".getBytes(UTF_8));
    bytes.put((byte) 2).putDouble(123456.789).putShort((short) 261).putShort((short) -262);
    bytes.put((byte) 2).putDouble(123456.789).putShort((short) 259).putShort((short) -260);
    bytes.put((byte) 2).putDouble(7).putShort((short) 1).putShort((short) 2);
    bytes.put((byte) 1).putShort((short) 3).putShort((short) -4);
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static void readAll(StreamHeader header, InputStream in, List<LslSample> into)
      throws IOException {
    FeedDecoder feed = new FeedDecoder(header, in);
    while (true) {
      for (LslSample sample = feed.next(); sample != null; sample = feed.next()) {
        into.add(sample);
      }
      feed.fill(in);
    }
  }

  @Test
  void readsBigEndianSamplesAndImpliedStampsThatComeAByteAtATime() {
    InputStream trickle =
        new ByteArrayInputStream(bigEndianFeed()) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, into.length > 100 ? 1 : length);
          }
        };
    List<LslSample> samples = new ArrayList<>();

    assertThatThrownBy(() -> readAll(SHORTS, trickle, samples)).isInstanceOf(EOFException.class);
    assertThat(samples).extracting(LslSample::time).containsExactly(7.0, 7.25);
    assertThat(samples.get(1).numbers()).containsExactly(3, -4);
  }

  @Test
  void refusesAFeedOfAnotherShapeThanDescribed() {
    StreamHeader wrong = Streams.header(ChannelFormat.INT32, 4, 1);

    assertThatThrownBy(() -> new FeedDecoder(wrong, new ByteArrayInputStream(bigEndianFeed())))
        .hasMessageContaining("test samples do not match");
  }

  @Test
  void refusesAHugeTextBeforeItComes() {
    ByteBuffer bytes = ByteBuffer.allocate(10).put((byte) 1).put((byte) 8).putLong(1L << 40).flip();

    assertThatThrownBy(() -> new SampleCodec(StreamHeader.markers("m", "")).read(bytes))
        .hasMessage("a sample is larger than 1 MiB");
  }

  @Test
  void refusesDoctypesDeepNestingAndAbsurdCounts() {
    for (String xml :
        List.of(
            INFO.replace("<info>", "<!DOCTYPE info [<!ENTITY a 'b'>]><info>"),
            INFO.replace("<desc>", "<desc>" + "<a>".repeat(100) + "</a>".repeat(100)),
            INFO.replace("<channel_count>2", "<channel_count>2000000000"),
            INFO.replace("<nominal_srate>4.0", "<nominal_srate>NaN"))) {
      assertThatThrownBy(() -> InfoXml.read(xml, Wire.LOOPBACK))
          .isInstanceOf(ProtocolException.class);
    }
  }

  @Test
  void aDescriptionCannotSendTheInletElsewhereOrMislabelChannels() throws IOException {
    String xml =
        INFO.replace("<v4address>", "<v4address>127.0.0.9")
            .replace("<channel_count>2", "<channel_count>3");

    FoundStream stream = InfoXml.read(xml, Wire.LOOPBACK);

    assertThat(stream.data().getAddress()).isEqualTo(Wire.LOOPBACK);
    assertThat(stream.header().channels())
        .extracting(StreamHeader.Channel::label)
        .containsExactly("", "", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          session_id='default' and type='EEG'; true
          session_id='default' and (name="Turbine" or name='a//b[');true
          starts-with(name,'Tur') and channel_count>1 and nominal_srate=4; true
          count(desc/channels/channel[type='EEG'])=2; true
          desc/maker='A & <B>'; true
          type='Markers'; false
          name=; false
          system-property('java.version'); false
          count(//name)=1; false
          desc/channels/channel[count(/info/desc)=1]; false
          desc[channels[channel]]; false
          """)
  void queriesMatchOnlyWithinTheSafePartOfXpath(String predicate, boolean matches)
      throws IOException {
    assertThat(new StreamPredicate(Xml.parse(INFO)).matches(predicate)).isEqualTo(matches);
  }

  @Test
  void answersAreRateLimitedButClockProbesAreNot() throws IOException {
    QueryResponder responder =
        new QueryResponder(new StreamPredicate(Xml.parse(INFO)), "xml", () -> 8.5);
    String query = "LSL:shortinfo\r\ntype='EEG'\r\n4000 token\r\n";

    assertThat(responder.answer(query, 8, 1))
        .contains(new QueryResponder.Answer("token\r\nxml", 4000));
    assertThat(IntStream.range(0, 1000).filter(i -> responder.answer(query, 8, 1).isPresent()))
        .hasSize(499);
    assertThat(responder.answer("LSL:timedata\r\n7 1.5\r\n", 8, 1))
        .contains(new QueryResponder.Answer(" 7 1.5 8.0 8.5", 1));
  }

  @Test
  void theOffsetKeepsTheQuickestProbeUntilItAgesOrTheClockJumps() {
    ClockOffset offset = new ClockOffset();
    offset.add(0, 100.001, 100.001, 0.002);
    offset.add(1, 101.080, 101.080, 1.090);
    assertThat(offset.seconds()).isCloseTo(100, within(1e-9));

    offset.add(60, 160.005, 160.005, 60.004);
    assertThat(offset.seconds()).isCloseTo(100.003, within(1e-9));

    offset.add(61, 5.05, 5.05, 61.1);
    offset.add(62, Double.NaN, 1, 62.1);
    assertThat(offset.seconds()).isCloseTo(-56, within(1e-9));
  }

  private static byte[] mutate(byte[] clean, long seed) {
    Random random = new Random(seed);
    byte[] bytes = clean.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? (byte) random.nextInt() : clean[random.nextInt(clean.length)];
    }
    return random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  @Property(seed = "4", tries = 600)
  void aMutatedFeedEndsInAPlainError(@ForAll long seed, @ForAll ChannelFormat format) {
    StreamHeader header = Streams.header(format, 4, 3);
    SampleCodec codec = new SampleCodec(header);
    ByteArrayOutputStream clean = new ByteArrayOutputStream();
    clean.writeBytes(Wire.lines("LSL/110 200 OK", "Data-Protocol-Version: 110", ""));
    for (int i = 0; i < 10; i++) {
      codec.testPattern().forEach(sample -> clean.writeBytes(codec.write(sample)));
    }
    List<LslSample> samples = new ArrayList<>();

    assertThatThrownBy(
            () ->
                readAll(
                    header, new ByteArrayInputStream(mutate(clean.toByteArray(), seed)), samples))
        .isInstanceOfAny(ProtocolException.class, EOFException.class)
        .hasMessageContaining(" ");
    assertThat(samples)
        .allMatch(s -> Double.isFinite(s.time()) && s.numbers().length + s.texts().size() == 3);
  }

  @Property(seed = "4", tries = 600)
  void aMutatedDescriptionGivesAStreamOrAPlainError(@ForAll long seed) {
    try {
      String xml = new String(mutate(INFO.getBytes(UTF_8), seed), UTF_8);
      assertThat(InfoXml.read(xml, Wire.LOOPBACK).header().channels()).hasSizeBetween(1, 9);
    } catch (ProtocolException e) {
      assertThat(e).hasMessageStartingWith("the stream's description is");
    }
  }

  @Property(seed = "4", tries = 600)
  void aMutatedDatagramGetsASmallAnswerOrNone(@ForAll long seed, @ForAll boolean probe)
      throws IOException {
    String clean =
        probe
            ? "LSL:timedata\r\n7 1234.5\r\n"
            : "LSL:shortinfo\r\ncontains(name,'T') and count(desc/channels/channel[unit])>1\r\n40000 token\r\n";
    QueryResponder responder =
        new QueryResponder(new StreamPredicate(Xml.parse(INFO)), "xml", () -> 1);

    Optional<QueryResponder.Answer> answer =
        responder.answer(new String(mutate(clean.getBytes(UTF_8), seed), UTF_8), 1, 1);

    assertThat(answer.stream())
        .allMatch(a -> a.port() >= 1 && a.port() <= 65_535 && a.text().length() < 100);
  }
}
