/**
 * Measures how closely simulated devices are aligned, against the time that each truly sampled.
 *
 * <p>Ten headsets run at 255.9895 to 256.0039 Hz, each wandering by ±1 ppm. They send packets of 12
 * samples and lose 0.16% of them. A packet's delay is 20 ms, plus up to 15 ms, plus an exponential
 * 5 ms, and one in 500 takes 50 to 300 ms more. With triggers, each also has a latency of its own,
 * up to 60 ms. On unlike links the exponential delays run from 2 to 10 ms, so with equal means the
 * least latencies differ by 8 ms.
 */
@NullMarked
package org.crewsync.benchmarks.alignment;

import org.jspecify.annotations.NullMarked;
