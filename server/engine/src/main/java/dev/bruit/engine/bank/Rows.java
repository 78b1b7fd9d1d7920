package dev.bruit.engine.bank;

/**
 * The synthesizer's busiest loops. Each runs along whole rows with one index, which is the form
 * that the JIT compiler turns into vector instructions. It gives up on a body much longer than
 * these.
 */
public final class Rows {
  private static final float TINY = 1e-30f;

  /** Keeps a determinant that should be 0 from being rounded above it, which would add a hiss. */
  private static final float JUST_UNDER_ONE = 1 - 1e-5f;

  private Rows() {}

  /** Writes the sum of rows, each times its weight. They must come in fours. */
  static void mix(float[] sum, float[][] rows, float[] weights) {
    setFour(sum, rows[0], rows[1], rows[2], rows[3], weights);
    for (int first = 4; first < rows.length; first += 4) {
      addFour(sum, rows, weights, first);
    }
  }

  private static void setFour(
      float[] sum, float[] a, float[] b, float[] c, float[] d, float[] weights) {
    float wa = weights[0];
    float wb = weights[1];
    float wc = weights[2];
    float wd = weights[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  /** Writes the sum of four rows, each times its weight, and all times a fifth. */
  static void mixFourTimes(float[] sum, float[][] rows, float[] weights, float[] sizes) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    float wa = weights[0];
    float wb = weights[1];
    float wc = weights[2];
    float wd = weights[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sizes[i] * (wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i]);
    }
  }

  /** Adds four rows, each times its weight, from {@code first} on. */
  static void addFour(float[] sum, float[][] rows, float[] weights, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  /** Makes the oldest of some rows the newest, and gives it to be filled. */
  static float[] recycleOldest(float[][] rows) {
    float[] oldest = rows[0];
    System.arraycopy(rows, 1, rows, 0, rows.length - 1);
    rows[rows.length - 1] = oldest;
    return oldest;
  }

  public static void setSum(
      float[] sum, float[] first, float firstGain, float[] second, float secondGain) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = firstGain * first[i] + secondGain * second[i];
    }
  }

  static void setScaled(float[] scaled, float[] values, float gain) {
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = gain * values[i];
    }
  }

  static void setProduct(float[] product, float[] first, float[] second, float gain) {
    for (int i = 0; i < product.length; i++) {
      product[i] = gain * first[i] * second[i];
    }
  }

  public static void addScaled(float[] sum, float[] values, float gain) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += gain * values[i];
    }
  }

  public static void addProduct(float[] sum, float[] first, float[] second, float gain) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += gain * first[i] * second[i];
    }
  }

  /** Adds the squares of some values, times a gain. */
  static void addSquares(float[] sum, float[] values, float gain, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += gain * values[i] * values[i];
    }
  }

  /** The same into three sums, each with its own gain. */
  static void addSquares(
      float[] first,
      float[] second,
      float[] both,
      float[] values,
      float firstGain,
      float secondGain,
      float bothGain,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      float square = values[i] * values[i];
      first[i] += firstGain * square;
      second[i] += secondGain * square;
      both[i] += bothGain * square;
    }
  }

  /** Multiplies the first complex numbers, in place, by others. */
  public static void rotate(float[] real, float[] imaginary, float[] cos, float[] sin, int count) {
    for (int i = 0; i < count; i++) {
      float x = real[i];
      float y = imaginary[i];
      float c = cos[i];
      float s = sin[i];
      real[i] = x * c - y * s;
      imaginary[i] = x * s + y * c;
    }
  }

  /** Undoes {@link #rotate}. */
  public static void divide(float[] real, float[] imaginary, float[] cos, float[] sin, int count) {
    for (int i = 0; i < count; i++) {
      float x = real[i];
      float y = imaginary[i];
      float c = cos[i];
      float s = sin[i];
      float scale = 1 / (c * c + s * s);
      real[i] = scale * (x * c + y * s);
      imaginary[i] = scale * (y * c - x * s);
    }
  }

  /** Adds a stretch of samples, each array from its own index on. This one is not vectorised. */
  static void addWindowed(
      float[] sum,
      int to,
      float[] window,
      int at,
      float[] samples,
      int from,
      int count,
      float gain) {
    for (int i = 0; i < count; i++) {
      sum[to + i] += gain * window[at + i] * samples[from + i];
    }
  }

  /** Turns two rows of complex numbers into their sum, and their difference times a turn. */
  static void butterfly(
      float[] aX, float[] aY, float[] bX, float[] bY, float cos, float sin, int count) {
    for (int i = 0; i < count; i++) {
      float ax = aX[i];
      float ay = aY[i];
      float bx = bX[i];
      float by = bY[i];
      aX[i] = ax + bx;
      aY[i] = ay + by;
      bX[i] = (ax - bx) * cos - (ay - by) * sin;
      bY[i] = (ax - bx) * sin + (ay - by) * cos;
    }
  }

  /** Turns rows a and b into a + ib, and the same of their conjugates. */
  static void pairUp(float[] aX, float[] aY, float[] bX, float[] bY, int count) {
    for (int i = 0; i < count; i++) {
      float ax = aX[i];
      float ay = aY[i];
      float bx = bX[i];
      float by = bY[i];
      aX[i] = ax - by;
      aY[i] = ay + bx;
      bX[i] = ax + by;
      bY[i] = bx - ay;
    }
  }

  /**
   * Replaces symmetric two by two matrices, with rows a b and b d, by their square roots. It needs
   * a spare row.
   */
  static void takeMatrixRoots(float[] a, float[] b, float[] d, float[] spare) {
    // Over the trace, products stay clear of denormal numbers.
    for (int i = 0; i < spare.length; i++) {
      spare[i] = 1 / (a[i] + d[i] + TINY);
    }
    for (int i = 0; i < spare.length; i++) {
      float off = b[i] * spare[i];
      float determinant = JUST_UNDER_ONE * (a[i] * spare[i]) * (d[i] * spare[i]) - off * off;
      spare[i] = (float) Math.sqrt(0.5f * (determinant + Math.abs(determinant))) / spare[i];
    }
    for (int i = 0; i < spare.length; i++) {
      a[i] += spare[i];
      d[i] += spare[i];
      spare[i] = 1 / (float) Math.sqrt(a[i] + d[i] + TINY);
    }
    for (int i = 0; i < spare.length; i++) {
      a[i] *= spare[i];
      b[i] *= spare[i];
      d[i] *= spare[i];
    }
  }

  /** Writes how far some values have come along their lines, which end at their targets. */
  public static void setAlong(
      float[] values, float[] targets, float[] steps, float[] ends, float now, int from, int to) {
    for (int i = from; i < to; i++) {
      float left = ends[i] - now;
      values[i] = targets[i] - steps[i] * (0.5f * (left + Math.abs(left)));
    }
  }

  /** The same for lines that all have so many steps left. */
  static void setBefore(
      float[] values, float[] targets, float[] steps, float left, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = targets[i] - steps[i] * left;
    }
  }

  /** The same for lines that go on past their targets. */
  static void setOnLines(
      float[] values, float[] targets, float[] steps, float[] ends, float now, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = targets[i] - steps[i] * (ends[i] - now);
    }
  }

  public static void takeRoots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
  }

  static float sum(float[] row) {
    float sum = 0;
    for (float value : row) {
      sum += value;
    }
    return sum;
  }

  public static float sumOfSquares(float[] row, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      sum += row[i] * row[i];
    }
    return sum;
  }
}
