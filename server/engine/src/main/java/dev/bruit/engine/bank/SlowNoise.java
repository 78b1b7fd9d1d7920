package dev.bruit.engine.bank;

import dev.bruit.engine.curve.BSpline;
import java.util.SplittableRandom;

/**
 * One part, real or imaginary, of a {@link BandNoise}: white symbols are filtered into knots by the
 * {@link Pulse}, and a cubic B-spline joins the knots.
 */
final class SlowNoise {
  private final float[][] symbols;
  private final float[][] knots;
  private final float[][] splineWeights;
  private final float[] values;
  private final SplittableRandom random;
  private int hop;
  private int knot;

  SlowNoise(int count, int hopsPerSymbol, SplittableRandom random) {
    this.random = random;
    symbols = new float[Pulse.SYMBOLS][count];
    knots = new float[4][count];
    values = new float[count];
    splineWeights = new float[hopsPerSymbol / Pulse.KNOTS_PER_SYMBOL][4];
    for (int step = 0; step < splineWeights.length; step++) {
      BSpline.weights((float) step / splineWeights.length, splineWeights[step]);
    }
    for (float[] row : symbols) {
      draw(row);
    }
    // Starting at a random place spreads the heavy hops of different voices over time.
    hop = random.nextInt(splineWeights.length);
    knot = random.nextInt(Pulse.KNOTS_PER_SYMBOL);
    for (int i = 0; i < knots.length; i++) {
      nextKnot();
    }
  }

  float[] values() {
    return values;
  }

  void advance() {
    Rows.mix(values, knots, step());
  }

  /** Moves on, and writes its values times some sizes in place of keeping them. */
  void advanceInto(float[] products, float[] sizes) {
    Rows.mixFourTimes(products, knots, step(), sizes);
  }

  /** Gives the weights of the knots at the next hop. */
  private float[] step() {
    if (++hop == splineWeights.length) {
      hop = 0;
      nextKnot();
    }
    return splineWeights[hop];
  }

  private void nextKnot() {
    if (++knot == Pulse.KNOTS_PER_SYMBOL) {
      knot = 0;
      draw(Rows.recycleOldest(symbols));
    }
    Rows.mix(Rows.recycleOldest(knots), symbols, Pulse.taps(knot));
  }

  private void draw(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Symbols.next(random);
    }
  }
}
