package org.crewsync.core.align;

import org.crewsync.core.signal.SampleBlock;

/**
 * One sample on its way to the grid. Its values stay in the source's block.
 *
 * @param index the device's packet count on arrival, then the sample's place in its stream
 * @param block by channel, then sample
 * @param column where in the block this sample is
 */
@SuppressWarnings("ArrayRecordComponent")
record StampedSample(long index, double stamp, double[][] block, int column, double trigger) {
  /** NaN where the channel has no value. */
  double microvolts(int channel) {
    double value = block[channel][column];
    return SampleBlock.isSample(value) ? value : Double.NaN;
  }

  boolean hasValuesOf(StampedSample other) {
    for (int channel = 0; channel < block.length; channel++) {
      if (Double.compare(microvolts(channel), other.microvolts(channel)) != 0) {
        return false;
      }
    }
    return true;
  }

  int hashOfValues() {
    int hash = 1;
    for (int channel = 0; channel < block.length; channel++) {
      hash = 31 * hash + Double.hashCode(microvolts(channel));
    }
    return hash;
  }

  StampedSample at(long place) {
    return place == index ? this : new StampedSample(place, stamp, block, column, trigger);
  }

  StampedSample moved(long places, double seconds) {
    return places == 0 && seconds == 0
        ? this
        : new StampedSample(index + places, stamp + seconds, block, column, trigger);
  }

  /** How much later it is stamped after {@code origin} than the count of samples explains. */
  double lateness(StampedSample origin, double period) {
    return stamp - origin.stamp - (index - origin.index) * period;
  }
}
