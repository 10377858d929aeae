package org.crewsync.core.metric;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.crewsync.core.signal.Grid;

/**
 * A pair's {@link LaggedProducts} over every time at which all the copies are usable. Windows are
 * cut into pieces at fixed places on the grid, so that the next window finds most of them done.
 */
final class SlidingMoments {
  private static final int BLOCK = 4 * Grid.RATE;

  /** Which rows: of all the pair's channels, or of each member's primary one. */
  record Rows(boolean primaryOnly, int lags, int spacing)
      implements Function<PairWindow, ProductMoments> {
    static final Rows PRIMARIES = new Rows(true, 0, 1);

    @Override
    public ProductMoments apply(PairWindow pair) {
      return pair.carried(this, () -> new SlidingMoments(this)).over(pair);
    }
  }

  private record Piece(long from, int length) {}

  private final Rows rows;
  private final int reach;
  private Map<Piece, ProductMoments> ofLastWindow = Map.of();
  private Map<Piece, ProductMoments> ofThisWindow = new HashMap<>();
  private long start;

  private SlidingMoments(Rows rows) {
    this.rows = rows;
    reach = rows.lags() * rows.spacing();
  }

  private ProductMoments over(PairWindow pair) {
    if (pair.first().start() != start) {
      start = pair.first().start();
      ofLastWindow = ofThisWindow;
      ofThisWindow = new HashMap<>();
    }
    double[][] channels =
        rows.primaryOnly()
            ? new double[][] {pair.first().primary(), pair.second().primary()}
            : pair.channels();
    List<ProductMoments> parts = new ArrayList<>();
    for (Stretch stretch : pair.stretches()) {
      for (int from = stretch.from() + reach; from < stretch.to(); ) {
        int to = Math.min(stretch.to(), nextCut(from));
        parts.add(piece(channels, new Stretch(from, to)));
        from = to;
      }
    }
    return ProductMoments.pooled((rows.lags() + 1) * channels.length, parts);
  }

  /** A window's times end with a block, but begin {@code reach} into one. */
  private int nextCut(int from) {
    int into = Math.floorMod(start + from, BLOCK);
    return from - into + (into < reach ? reach : BLOCK);
  }

  private ProductMoments piece(double[][] channels, Stretch times) {
    Piece piece = new Piece(start + times.from(), times.length());
    ProductMoments moments = ofThisWindow.getOrDefault(piece, ofLastWindow.get(piece));
    if (moments == null) {
      moments = LaggedProducts.of(channels, rows.lags(), rows.spacing(), times);
    }
    ofThisWindow.put(piece, moments);
    return moments;
  }
}
