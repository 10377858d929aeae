/**
 * Places every member's samples on the crew's one clock, at the grid's rate.
 *
 * <p>After a stream's stamps jump by more than 1 s, the other members decide: it goes on by its
 * count of samples if that agrees with their time, and by its new stamps if those do. If all jumped
 * together, a jump ahead is followed and a jump back is taken out. A jump of 0.1 to 1 s is
 * followed, and is added to the member's error if no other member made it. Without a counter, a
 * jump ahead is a gap unless it puts the member ahead of the others.
 *
 * <p>Trigger codes count as shared after a run has matched in code and interval beyond chance: a
 * handful at uneven intervals, or two at least 30 s apart with none unmatched. A strictly regular
 * beat may correct only 50 ms or 2% of its period.
 *
 * <p>In steady state a sample is held for the reach of the resampler's kernel. It is held 100 ms
 * more after a lost packet, and about 1 s at a stream's start or after a break. Without a counter,
 * a late packet waits for the next prompt one, which proves that nothing was lost.
 */
@NullMarked
package org.crewsync.core.align;

import org.jspecify.annotations.NullMarked;
