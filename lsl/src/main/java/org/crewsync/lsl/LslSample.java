package org.crewsync.lsl;

import java.util.List;

/**
 * One sample of a stream.
 *
 * @param time in seconds on the sender's clock
 * @param numbers a value a channel, or none in a stream of text. An int64 is exact up to 2^53.
 * @param texts a text a channel, or none in a stream of numbers
 */
@SuppressWarnings("ArrayRecordComponent") // A flat array keeps the sample path free of boxing.
public record LslSample(double time, double[] numbers, List<String> texts) {}
