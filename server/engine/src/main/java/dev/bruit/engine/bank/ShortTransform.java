package dev.bruit.engine.bank;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The real inverse FFT of the filter bank. It reads the bins where they lie, and sorts them as it
 * pairs them up. That makes fewer passes than JTransforms does, and takes two thirds of its time.
 * It holds only tables, so threads share one of each size.
 */
final class ShortTransform {
  private static final Map<Integer, ShortTransform> PLANS = new ConcurrentHashMap<>();

  /** Even and odd samples travel as the real and imaginary parts of so many numbers. */
  private final int points;

  /** Where each bin goes: twice its number with the bits reversed. */
  private final int[] slots;

  /** The cosine and sine of each bin's turn in one sample. */
  private final float[] sampleTurns;

  /** For each pass but the first, the cosines and sines of one, two and three of each turn. */
  private final float[][] passTurns;

  /** The first pass joins so many points, which leaves a power of four. */
  private final int firstSpan;

  private ShortTransform(int size) {
    points = size / 2;
    int bits = Integer.numberOfTrailingZeros(points);
    firstSpan = bits % 2 == 0 ? 4 : 2;
    slots = new int[points];
    sampleTurns = new float[size];
    for (int bin = 0; bin < points; bin++) {
      slots[bin] = 2 * (Integer.reverse(bin) >>> (Integer.SIZE - bits));
      setTurn(sampleTurns, 2 * bin, (double) bin / size);
    }
    passTurns = new float[(bits - 1) / 2][];
    for (int pass = 0; pass < passTurns.length; pass++) {
      int span = firstSpan << (2 * pass);
      passTurns[pass] = new float[6 * span];
      for (int i = 0; i < 3 * span; i++) {
        int point = i / 3;
        setTurn(passTurns[pass], 2 * i, (i % 3 + 1) * point / (4.0 * span));
      }
    }
  }

  /** Takes a power of two, from 16 on. */
  static ShortTransform of(int size) {
    return PLANS.computeIfAbsent(size, ShortTransform::new);
  }

  /**
   * Writes a signal in which each bin, from 0 Hz to half the rate, is a cosine of twice its size.
   *
   * @param real where the first bin's real part lies among the bins
   * @param step from one bin to the next
   */
  void inverse(float[] bins, int real, int imaginary, int step, float[] signal) {
    pairUp(bins, real, imaginary, step, signal);
    if (firstSpan == 4) {
      joinFours(signal, points);
    } else {
      joinTwos(signal, points);
    }
    for (float[] turns : passTurns) {
      join(signal, points, turns);
    }
  }

  /** Mixes each bin with its mirror image about a quarter of the rate. */
  private void pairUp(float[] bins, int real, int imaginary, int step, float[] signal) {
    int top = step * points;
    signal[0] = 2 * (bins[real] + bins[real + top]);
    signal[1] = 2 * (bins[real] - bins[real + top]);
    for (int bin = 1; bin <= points / 2; bin++) {
      float lowX = bins[real + step * bin];
      float lowY = bins[imaginary + step * bin];
      float highX = bins[real + top - step * bin];
      float highY = bins[imaginary + top - step * bin];
      float sin = sampleTurns[2 * bin + 1];
      float cos = sampleTurns[2 * bin];
      float oddX = cos * (lowX - highX) - sin * (lowY + highY);
      float oddY = sin * (lowX - highX) + cos * (lowY + highY);
      int low = slots[bin];
      int high = slots[points - bin];
      signal[low + 1] = oddX + (lowY - highY);
      signal[low] = (lowX + highX) - oddY;
      signal[high + 1] = oddX - (lowY - highY);
      signal[high] = (lowX + highX) + oddY;
    }
  }

  private static void joinTwos(float[] z, int points) {
    for (int at = 0; at < 2 * points; at += 4) {
      float ax = z[at];
      float ay = z[at + 1];
      float bx = z[at + 2];
      float by = z[at + 3];
      z[at] = ax + bx;
      z[at + 1] = ay + by;
      z[at + 2] = ax - bx;
      z[at + 3] = ay - by;
    }
  }

  private static void joinFours(float[] z, int points) {
    for (int at = 0; at < 2 * points; at += 8) {
      butterfly(z, at, 2, z[at + 4], z[at + 5], z[at + 2], z[at + 3], z[at + 6], z[at + 7]);
    }
  }

  /** Makes one transform of every four that lie side by side, with the middle two swapped. */
  private static void join(float[] z, int points, float[] turns) {
    int span = turns.length / 6;
    int gap = 2 * span;
    for (int i = 0; i < points / 4; i++) {
      int point = i & (span - 1);
      int at = 8 * i - 6 * point;
      int turn = 6 * point;
      // With the two ends first, the compiler checks no other index.
      float sin3 = turns[turn + 5];
      float cos1 = turns[turn];
      float sin1 = turns[turn + 1];
      float cos2 = turns[turn + 2];
      float sin2 = turns[turn + 3];
      float cos3 = turns[turn + 4];
      float bx = z[at + 2 * gap];
      float by = z[at + 2 * gap + 1];
      float cx = z[at + gap];
      float cy = z[at + gap + 1];
      float dx = z[at + 3 * gap];
      float dy = z[at + 3 * gap + 1];
      butterfly(
          z,
          at,
          gap,
          bx * cos1 - by * sin1,
          bx * sin1 + by * cos1,
          cx * cos2 - cy * sin2,
          cx * sin2 + cy * cos2,
          dx * cos3 - dy * sin3,
          dx * sin3 + dy * cos3);
    }
  }

  /** The transform of four points, of which the first is still in its place. */
  private static void butterfly(
      float[] z, int at, int gap, float bx, float by, float cx, float cy, float dx, float dy) {
    float ax = z[at];
    float ay = z[at + 1];
    z[at] = (ax + cx) + (bx + dx);
    z[at + 1] = (ay + cy) + (by + dy);
    z[at + gap] = (ax - cx) - (by - dy);
    z[at + gap + 1] = (ay - cy) + (bx - dx);
    z[at + 2 * gap] = (ax + cx) - (bx + dx);
    z[at + 2 * gap + 1] = (ay + cy) - (by + dy);
    z[at + 3 * gap] = (ax - cx) + (by - dy);
    z[at + 3 * gap + 1] = (ay - cy) - (bx - dx);
  }

  private static void setTurn(float[] row, int at, double turns) {
    row[at] = (float) StrictMath.cos(2 * Math.PI * turns);
    row[at + 1] = (float) StrictMath.sin(2 * Math.PI * turns);
  }
}
