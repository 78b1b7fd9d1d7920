package dev.bruit.engine.bank;

/**
 * The loops over many {@link Lines}, written like those of {@link Rows}. Java 17 turns neither a
 * conversion to int nor a table look-up into vector instructions, so these round by addition and
 * take the cosine from a polynomial. Half a number plus its size is its positive part, and is
 * quicker than {@link Math#max}, which must mind NaN.
 */
public final class LineRows {
  /**
   * A float of this size has no fraction, so adding it rounds, and leaves the result in its low
   * bits.
   */
  private static final float ROUNDER = 3 << 22;

  private static final float JUST_UNDER_ONE = 0.9999999f;

  // The odd polynomial nearest to the sine of a quarter turn either way: within 1e-6.
  private static final float SINE_1 = 6.283164f;
  private static final float SINE_3 = -41.33714f;
  private static final float SINE_5 = 81.34072f;
  private static final float SINE_7 = -70.9935f;

  private LineRows() {}

  static float markOf(int bin) {
    return bin + ROUNDER;
  }

  /**
   * Writes the lower bin of each frequency, in the low bits of a mark, and its distance from there.
   * Any that is higher goes wholly to the last bin.
   */
  static void markBins(
      float[] marks, float[] distances, float[] hz, float binsPerHz, float lastBin, int count) {
    float halfBinsPerHz = binsPerHz / 2;
    float halfLast = lastBin / 2;
    for (int i = 0; i < count; i++) {
      float halfRoom = halfLast - hz[i] * halfBinsPerHz;
      float bin = lastBin - (halfRoom + Math.abs(halfRoom));
      float mark = (bin * JUST_UNDER_ONE - 0.5f) + ROUNDER;
      marks[i] = mark;
      distances[i] = bin - (mark - ROUNDER);
    }
  }

  /**
   * Moves phases on by a weighted sum of their last and their new frequencies, and keeps them
   * within half a turn of 0.
   */
  public static void turn(
      float[] turns,
      float[] lastHz,
      float lastSeconds,
      float[] hz,
      float ratio,
      float seconds,
      int count) {
    for (int i = 0; i < count; i++) {
      float newHz = hz[i] * ratio;
      float sum = turns[i] + (lastHz[i] * lastSeconds + newHz * seconds);
      lastHz[i] = newHz;
      turns[i] = sum - ((sum + ROUNDER) - ROUNDER);
    }
  }

  /** Writes each amplitude times the cosine of its phase less a lag, of half a turn at most. */
  public static void cosines(
      float[] values, float[] amplitudes, float[] turns, float lag, int count) {
    for (int i = 0; i < count; i++) {
      float x = Math.abs(Math.abs(turns[i] - lag) - 0.5f) - 0.25f;
      float square = x * x;
      values[i] =
          amplitudes[i] * x * (SINE_1 + square * (SINE_3 + square * (SINE_5 + square * SINE_7)));
    }
  }

  /** The loop of {@link Lines#raise}. */
  static void raise(
      float[] raised,
      float[] amplitudes,
      float[] distances,
      float droop,
      float[] steps,
      float factor,
      int count) {
    for (int i = 0; i < count; i++) {
      float distance = distances[i];
      raised[i] =
          amplitudes[i]
              * (1 + droop * (distance - distance * distance) + factor * steps[i] * steps[i]);
    }
  }

  /** Writes amplitudes that fade out below 1 Hz. */
  public static void fadeLowest(float[] faded, float[] amplitudes, float[] hz, int count) {
    for (int i = 0; i < count; i++) {
      float halfLost = 0.5f - 0.5f * hz[i];
      faded[i] = amplitudes[i] * (1 - (halfLost + Math.abs(halfLost)));
    }
  }
}
