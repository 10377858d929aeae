package org.crewsync.core.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.core.signal.StreamInfo.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerClockTest {
  private static Take headset(boolean counted, double seconds, long seed) {
    Take take = Take.headset(256.002, seconds, seed);
    return counted ? take.counted(Take.MUSE) : take;
  }

  private static Take cyton(double rate, Counter counter) {
    return new Take(rate, rate + 0.01, 0, 40).delivered(2, 0.002, 1).counted(counter);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHeadsetThatFallsBehindAnotherIsStillPairedByTime(boolean counted) {
    Take slow = Take.headset(255.88, 240, 1);
    Take fast = Take.headset(256.0039, 240, 2);

    Session session = new Session(counted ? slow.counted(Take.MUSE) : slow, fast).finish();

    assertThat(session.apartMillis(0, 1, 15, 240)).isLessThan(2);
    assertThat(session.coverage(0, 0.1, 239.9)).isOne();
    assertThat(session.status(0).rateHz().orElseThrow()).isCloseTo(255.88, within(0.002));
    assertThat(session.status(1).driftPpm().orElseThrow()).isCloseTo(15, within(5.0));
    assertThat(session.status(0).errorSeconds().orElseThrow()).isBetween(5e-4, 5e-3);
  }

  @ParameterizedTest
  @CsvSource({"256, 255.9895", "250, 250.3", "100, 93.2", "250, 256", "1000, 999.53"})
  void driftFromTheNominalRateIsMeasuredAndResampledAway(double nominal, double real) {
    Session session = new Session(new Take(nominal, real, 0, 60)).finish();

    assertThat(session.coverage(0, 0.2, 59.8)).isOne();
    assertThat(session.errorMillis(0, 2, 60)).isLessThan(0.5);
    assertThat(session.errorMillis(0, 25, 60)).isLessThan(0.05);
    assertThat(session.status(0).driftPpm().orElseThrow())
        .isCloseTo((real / nominal - 1) * 1e6, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"12, true", "12, false", "120, true", "120, false", "504, true", "504, false"})
  void burstsWithEqualStampsLoseNoSample(int burst, boolean counted) {
    Take take = new Take(256, 256.01, 0, 60).delivered(burst, 0.002, 3);

    Session session = new Session(counted ? take.counted(Take.MUSE) : take).finish();

    assertThat(session.coverage(0, 0.1, 57)).isOne();
    assertThat(session.errorMillis(0, 10, 60)).isLessThan(4);
    assertThat(session.status(0).packetLoss()).hasValue(0);
    assertThat(session.status(0).repeats()).isZero();
  }

  @Test
  void stampsThatRepeatOrStepBackLoseNoSample() {
    Random random = new Random(5);
    Take repeating = Take.exact(256, 30);
    repeating.stamped(row -> row.stamp() + (row.number() % 5 == 0 ? 1 / 256.0 : 0));
    Take backSteps = Take.exact(256, 30).stamped(row -> row.stamp() + 0.013 * random.nextDouble());

    Session session = new Session(repeating, backSteps).finish();

    for (int member = 0; member < 2; member++) {
      assertThat(session.coverage(member, 0.1, 29.9)).isOne();
      assertThat(session.errorMillis(member, 0, 30)).isLessThan(2);
      assertThat(session.status(member).interpolated()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "250, 2",
    "250, 130",
    "250, 250",
    "250, 255",
    "250, 256",
    "250, 258",
    "250, 2562",
    "125, 2",
    "125, 127",
    "125, 128",
    "125, 130"
  })
  void aOneByteCounterAndTheClockSizeAGapTogether(double rate, int lost) {
    Take take =
        cyton(rate, rate == 125 ? Take.DAISY : Take.CYTON).without((long) (10 * rate), lost);

    Session session = new Session(take).finish();

    assertThat(session.errorMillis(0, 0, 40)).isLessThan(1.5);
    assertThat(session.coverage(0, 10.2 + lost / rate, 39.8)).isOne();
    assertThat(session.status(0).interpolated()).isEqualTo(lost == 2 ? 2 : 0);
    assertThat(session.status(0).packetLoss().orElseThrow() * 40 * rate / lost).isBetween(0.7, 1.2);
  }

  @Test
  void aLostPacketIsFoundWithoutACounter() {
    Session session = new Session(headset(false, 60, 4).without(12 * 600, 12)).finish();

    assertThat(session.errorMillis(0, 5, 60)).isLessThan(4);
    assertThat(session.coverage(0, 0.1, 59.9)).isGreaterThan(0.995);
    assertThat(session.status(0).packetLoss().orElseThrow()).isBetween(5e-4, 1.2e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 9, 13, 17, 21})
  void aSecondLossSoonAfterTheFirstIsFoundToo(int packetsLater) {
    Take take = headset(false, 40, 4).without(12 * 400, 12).without(12L * (400 + packetsLater), 12);

    assertThat(new Session(take).finish().errorMillis(0, 5, 40)).isLessThan(8);
  }

  @Test
  void stampsSmearedOverALostPacketDoNotMoveItsSamples() {
    Take take = Take.exact(256, 20).counted(Take.MUSE).without(1200, 12);
    take.stamped(
        row -> row.stamp() - (row.number() / 12 == 101 ? (11 - row.number() % 12) / 256.0 : 0));

    Session session = new Session(take).finish();

    assertThat(session.status(0).interpolated()).isEqualTo(12);
    assertThat(session.errorMillis(0, 0, 20)).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "muse", "cyton"})
  void repeatsAreDroppedAndCountedAndSwappedPacketsPutInOrder(String counter) {
    Take take = Take.exact(256, 30).swapping(6000, 12).repeating(3600, 600).repeating(1200, 12);
    if (!counter.equals("none")) {
      take.counted(counter.equals("muse") ? Take.MUSE : Take.CYTON);
    }

    Session session = new Session(take).finish();

    assertThat(session.coverage(0, 0, 29.9)).isOne();
    assertThat(session.errorMillis(0, 0, 30)).isLessThan(0.01);
    assertThat(session.status(0).repeats()).isEqualTo(612);
    assertThat(session.status(0).interpolated()).isZero();
  }

  @Test
  void aDoubledRowIsDropped() {
    Session session = new Session(Take.exact(256, 5).repeating(700, 1).repeating(30, 1)).finish();

    assertThat(session.output(0)).hasSize(5 * 256);
    assertThat(session.errorMillis(0, 0, 5)).isZero();
    assertThat(session.status(0).repeats()).isEqualTo(2);
  }

  @Test
  void aPacketOvertakenByTooMuchIsLostAndNotMisplaced() {
    Take take = headset(true, 30, 1);
    Collections.rotate(take.rows.subList(2400, 2520), -12);

    Session session = new Session(take).finish();

    assertThat(session.status(0).interpolated()).isEqualTo(12);
    assertThat(session.status(0).repeats()).isEqualTo(12);
    assertThat(session.errorMillis(0, 5, 30)).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"true, 1000", "true, 3", "false, 1000", "false, 3"})
  void samplesDeliveredLateAreNotLost(boolean counted, double speed) {
    Take take = headset(counted, 240, 6).stalled(20, 120, speed);

    Session session = new Session(take).finish();

    assertThat(session.coverage(0, 0.1, 239.9)).isOne();
    assertThat(session.errorMillis(0, 5, 240)).isLessThan(4);
    assertThat(session.status(0).packetLoss()).hasValue(0);
  }

  @Test
  void aBacklogAtTheStartIsPlacedWhereItWasSampled() {
    Session session = new Session(headset(true, 30, 2).stalled(0, 6, 500)).finish();

    assertThat(session.coverage(0, 0.1, 29.9)).isOne();
    assertThat(session.errorMillis(0, 0, 30)).isLessThan(6);
  }

  @Test
  void aStallThatOverflowsABufferMisplacesNothing() {
    Take take = headset(false, 90, 2).stalled(20, 30, 500).without(12 * 640, 12 * 200);

    Session session = new Session(take).finish();

    assertThat(session.errorMillis(0, 5, 90)).isLessThan(4);
    assertThat(session.coverage(0, 51, 89.9)).isOne();
  }

  @ParameterizedTest
  @CsvSource({"true, 15", "false, 15", "true, -15", "false, -15", "true, -3600", "true, 3600"})
  void stampsThatJumpWhileTheSignalRunsOnHoldTheMemberUntilRealigned(boolean counted, double by) {
    Session session = new Session(headset(counted, 60, 1).stepped(20, by), headset(true, 60, 2));

    assertThat(session.until(25).status(0).problem())
        .contains("jumped " + Math.abs(by) + " s " + (by > 0 ? "ahead" : "back"));
    assertThat(Grid.seconds(session.output(0).lastKey())).isLessThan(20.1);
    assertThat(session.status(1).problem()).isEmpty();

    assertThat(session.finish().status(0).problem()).isEmpty();
    assertThat(session.coverage(0, 20.1, 28)).isZero();
    assertThat(session.coverage(0, 31, 59.9)).isOne();
    assertThat(session.apartMillis(0, 1, 5, 60)).isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"15,true", "-15,true", "15,false", "-15,false"})
  void aJumpAndThenAWrongRateHealWhetherOrNotTheJumpIsUndone(double by, boolean undone) {
    Take take =
        Take.exact(256, 140)
            .stamped(
                row -> {
                  double time = row.time();
                  if (time >= 50 && time < 70) {
                    return by + 50 + (time - 50) / 2;
                  }
                  return time + (time < 20 || (time >= 70 && undone) ? 0 : by);
                });

    Session session = new Session(take, Take.exact(256, 140)).finish();

    assertThat(session.status(0).problem()).isEmpty();
    assertThat(session.coverage(0, 110, 139)).isOne();
    assertThat(session.errorMillis(0, 71, 139)).isLessThan(4);
  }

  @Test
  void stampsThatComeBackEndTheHoldAtOnce() {
    Take take = headset(true, 40, 1).stepped(20, 15).stepped(23, -15);

    Session session = new Session(take, headset(true, 40, 2)).finish();

    assertThat(session.coverage(0, 23.2, 39.9)).isOne();
    assertThat(session.errorMillis(0, 5, 40)).isLessThan(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3600, -0.4, 0.4, 30})
  void aStepOfTheWallClockLeavesMembersTogether(double by) {
    Take first = headset(true, 60, 1).stepped(20, by);
    Take second = headset(false, 60, 2).stepped(20, by);

    Session session = new Session(first, second).finish();

    double shift = by > -1 ? by : 0;
    assertThat(session.coverage(0, 32 + shift, 59.9 + shift)).isOne();
    assertThat(session.coverage(1, 32 + shift, 59.9 + shift)).isOne();
    assertThat(session.apartMillis(0, 1, 21, 100)).isLessThan(4);
  }

  @Test
  void aSmallJumpThatNobodyCanConfirmShowsInTheError() {
    Session session = new Session(headset(true, 40, 1).stepped(20, 0.4), headset(true, 40, 2));

    assertThat(session.finish().status(0).errorSeconds().orElseThrow()).isGreaterThan(0.39);
  }

  @Test
  void aDeviceThatPausesWithoutCountingIsPlacedByItsStamps() {
    Take take = headset(true, 60, 1).without(12 * 400, 12 * 200);
    take.counts(row -> (double) (row.number() / 12 - (row.number() >= 12 * 400 ? 200 : 0)));

    Session session = new Session(take, headset(true, 60, 2)).finish();

    assertThat(session.coverage(0, 40, 59.9)).isOne();
    assertThat(session.errorMillis(0, 5, 60)).isLessThan(4);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 65_536})
  void aCounterThatStartsAfreshOrIsCorruptMisplacesNothing(long modulus) {
    Take take = cyton(250, new Counter(modulus, 1, 1));
    take.counts(row -> row.number() == 2000 ? 40_000.0 : (double) (row.number() % 5000));

    Session session = new Session(take).finish();

    assertThat(session.errorMillis(0, 0, 40)).isLessThan(1.5);
    assertThat(session.coverage(0, 0.1, 39.9)).isGreaterThan(0.995);
  }

  @Test
  void aStatedErrorOutlastsACounterThatIsGivenUp() {
    Aligner aligner =
        new Aligner(1, new AlignSettings(false), (member, first, values, length) -> {});
    aligner.open(0, new StreamInfo("a", List.of("Fp1"), 250, Take.CYTON, false), Duration.ZERO);
    aligner.setStampError(0, 0.5);
    double[] stamps = IntStream.range(0, 1000).mapToDouble(i -> i / 250.0).toArray();

    aligner.accept(0, new SampleBlock(stamps, new double[][] {stamps}));

    assertThat(aligner.status(0).errorSeconds().orElseThrow()).isBetween(0.5, 0.501);
  }

  @Test
  void aCounterThatDoesNotCountIsIgnored() {
    Session session = new Session(cyton(250, Take.CYTON).counts(row -> 0)).finish();

    assertThat(session.coverage(0, 0.5, 39.9)).isOne();
    assertThat(session.errorMillis(0, 0, 40)).isLessThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {923, 300, 200, 128, 1})
  void aRateFarFromTheDeclaredOneGivesNoSamplesAndNamesBoth(int real) {
    Session session = new Session(new Take(256, real, 0, 30)).finish();

    ClockStatus status = session.status(0);
    assertThat(session.output(0)).isEmpty();
    assertThat(status.problem()).isEqualTo("it declares 256 Hz but arrives at " + real + " Hz");
    assertThat(status.errorSeconds()).isEmpty();
  }

  @Test
  void aRateThatGoesWrongAndRightAgainIsFollowed() {
    Take take = Take.exact(256, 30);
    take.rows.addAll(new Take(256, 500, 30, 50).rows);
    take.rows.addAll(new Take(256, 256, 50, 80).rows);
    Session session = new Session(take);

    assertThat(session.until(45).status(0).problem()).contains("arrives at 500 Hz");
    assertThat(session.finish().status(0).problem()).isEmpty();
    assertThat(session.coverage(0, 30.5, 49)).isZero();
    assertThat(session.coverage(0, 60, 79.9)).isOne();
    assertThat(session.errorMillis(0, 60, 80)).isLessThan(1);
  }

  @Test
  void frozenStampsGiveNoSamples() {
    Session session = new Session(Take.exact(256, 20).stamped(row -> 3)).finish();

    assertThat(session.output(0)).isEmpty();
    assertThat(session.status(0).problem()).contains("do not keep pace");
  }

  @Test
  void aCountedHeadsetIsNotHeldBackByJitter() {
    Session session = new Session(headset(true, 60, 9));

    for (int packets = 40; packets < 1200; packets++) {
      double now = (12 * packets - 0.5) / 256.002;
      assertThat(now - Grid.seconds(session.until(now).output(0).lastKey())).isLessThan(0.09);
    }
  }
}
