package dev.bruit.engine.bank;

import dev.bruit.engine.curve.Circle;
import java.util.Arrays;

/**
 * The first narrow components that a channel is given in a hop. If nothing else comes, they give
 * the samples that the transform would have made, for a fraction of its cost: from {@link
 * LineTables} while they keep their frequencies, and otherwise from plain resonators.
 */
final class FewLines implements HopSamples {
  static final int CAPACITY = 32;

  /**
   * So many resonators run side by side, as each step of one must wait for its last. More would not
   * fit the registers of x86-64.
   */
  private static final int ABREAST = 3;

  private final float[] bands = new float[CAPACITY + ABREAST];
  private final float[] real = new float[CAPACITY + ABREAST];
  private final float[] imaginary = new float[CAPACITY + ABREAST];
  private final double turnsPerBand;
  private final float[] window;

  // From the window's centre on, the part of the signal that is the same before it, and the
  // opposite.
  private final float[] even;
  private final float[] odd;
  private final LineTables tables;
  private int count;

  /** How many of the lines that were drained last are left to the tables. */
  private int tabledCount;

  FewLines(Grid grid) {
    turnsPerBand = 1.0 / grid.transformSize();
    window = WindowedTransform.threeBoxes(grid.hopFrames());
    even = new float[window.length / 2 + 1];
    odd = new float[even.length];
    tables = new LineTables(grid, window, CAPACITY);
  }

  boolean isEmpty() {
    return count == 0;
  }

  boolean hasRoomFor(int more) {
    return count + more <= CAPACITY;
  }

  void add(float band, float x, float y) {
    bands[count] = band;
    real[count] = x;
    imaginary[count] = y;
    count++;
  }

  /** Adds the first lines, each times its gain in a channel. */
  void addEach(Lines lines, int more, float level, LineGains gains, int channel) {
    float[] gainsReal = gains.real(channel);
    float[] gainsImaginary = gains.imaginary(channel);
    int last = gains.period() - 1;
    for (int i = 0; i < more; i++) {
      float c = level * gainsReal[i & last];
      float s = level * gainsImaginary[i & (gainsImaginary.length - 1)];
      float x = lines.real[i];
      float y = lines.imaginary[i];
      add(lines.bin(i) + lines.distances[i], x * c - y * s, x * s + y * c);
    }
  }

  void spillInto(Bins bins, float gain) {
    for (int i = 0; i < count; i++) {
      bins.add(bands[i], gain * real[i], gain * imaginary[i]);
    }
  }

  /** Roughly their mean square. */
  float power() {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Bins.heardAt(bands[i]) * (real[i] * real[i] + imaginary[i] * imaginary[i]);
    }
    return sum / 2;
  }

  boolean holdsSameAs(FewLines other) {
    return Arrays.equals(real, 0, count, other.real, 0, other.count)
        && Arrays.equals(imaginary, 0, count, other.imaginary, 0, count)
        && Arrays.equals(bands, 0, count, other.bands, 0, count);
  }

  void clear() {
    count = 0;
  }

  /** Works out their samples, and starts afresh. */
  void drain(int hop) {
    tabledCount = tables.cover(bands, count, hop) ? count : 0;
    if (tabledCount == 0) {
      resonateAll();
    }
    count = 0;
  }

  private void resonateAll() {
    while (count % ABREAST != 0) {
      add(0, 0, 0);
    }
    for (int i = 0; i < count; i++) {
      float heard = Bins.heardAt(bands[i]);
      double turns = bands[i] * turnsPerBand;
      real[i] *= heard;
      imaginary[i] *= heard * Circle.sin(turns);
      bands[i] = Circle.cos(turns);
    }
    Arrays.fill(even, 0);
    Arrays.fill(odd, 0);
    for (int first = 0; first < count; first += ABREAST) {
      resonate(first);
    }
  }

  @Override
  public void addTo(float[] sum) {
    if (tabledCount > 0) {
      tables.addTo(sum, real, imaginary, tabledCount);
      return;
    }
    int centre = window.length / 2;
    for (int time = 0; time < centre; time++) {
      sum[centre + time] += window[centre + time] * (even[time] - odd[time]);
      sum[centre - 1 - time] += window[centre + time] * (even[time + 1] + odd[time + 1]);
    }
  }

  /**
   * Adds three cosines and three sines. By now the rows hold the cosine of each line's step, its
   * cosine at the centre, and its sine one frame later.
   */
  private void resonate(int first) {
    float[] evenSum = even;
    float[] oddSum = odd;
    float a = 2 * bands[first];
    float b = 2 * bands[first + 1];
    float c = 2 * bands[first + 2];
    float cosA = real[first];
    float cosB = real[first + 1];
    float cosC = real[first + 2];
    float nextCosA = cosA * a / 2;
    float nextCosB = cosB * b / 2;
    float nextCosC = cosC * c / 2;
    float sinA = 0;
    float sinB = 0;
    float sinC = 0;
    float nextSinA = imaginary[first];
    float nextSinB = imaginary[first + 1];
    float nextSinC = imaginary[first + 2];
    for (int time = 0; time < evenSum.length - 1; time += 2) {
      evenSum[time] += cosA + cosB + cosC;
      oddSum[time] += sinA + sinB + sinC;
      evenSum[time + 1] += nextCosA + nextCosB + nextCosC;
      oddSum[time + 1] += nextSinA + nextSinB + nextSinC;
      cosA = a * nextCosA - cosA;
      cosB = b * nextCosB - cosB;
      cosC = c * nextCosC - cosC;
      sinA = a * nextSinA - sinA;
      sinB = b * nextSinB - sinB;
      sinC = c * nextSinC - sinC;
      nextCosA = a * cosA - nextCosA;
      nextCosB = b * cosB - nextCosB;
      nextCosC = c * cosC - nextCosC;
      nextSinA = a * sinA - nextSinA;
      nextSinB = b * sinB - nextSinB;
      nextSinC = c * sinC - nextSinC;
    }
  }
}
