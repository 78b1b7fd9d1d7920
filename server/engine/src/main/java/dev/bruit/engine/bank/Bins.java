package dev.bruit.engine.bank;

import java.util.Arrays;

/**
 * Narrow components, added up as a complex amplitude in each bin, with the phase taken at the
 * window's centre. Each is split between the two nearest bins: in the nearest alone, it would tick
 * whenever it changed bin.
 */
final class Bins {
  /** From this many lines with the same gains, it is cheaper to add them up before the gains. */
  static final int LINES_WORTH_GATHERING = 96;

  final float[] real = new float[Grid.BANDS];
  final float[] imaginary = new float[Grid.BANDS];

  /** Until it is set, both rows are all zero. */
  boolean isUsed;

  private final float droop;

  Bins(Grid grid) {
    droop = droop(grid);
  }

  /** Under the window, two bins that beat lose this much of a line, times both of its shares. */
  static float droop(Grid grid) {
    double radians = 2 * Math.PI * grid.hopFrames() / grid.transformSize();
    return (float) (radians * radians / 8);
  }

  /** The share that is heard of a component at a frequency in bands. */
  static float heardAt(float band) {
    float room = Grid.LAST_BAND - band;
    return room >= Grid.TOP_FADE_BANDS ? 1 : room > 0 ? room / Grid.TOP_FADE_BANDS : 0;
  }

  /** Adds one component, at a frequency in bands. */
  void add(float band, float x, float y) {
    if (band < Grid.LAST_BAND) {
      int below = (int) band;
      split(real, imaginary, below, band - below, x, y);
      isUsed = true;
    }
  }

  /** Adds other bins, times a complex gain. */
  void add(Bins other, float gainReal, float gainImaginary) {
    Rows.addScaled(real, other.real, gainReal);
    Rows.addScaled(imaginary, other.imaginary, gainReal);
    if (gainImaginary != 0) {
      Rows.addScaled(real, other.imaginary, -gainImaginary);
      Rows.addScaled(imaginary, other.real, gainImaginary);
    }
    isUsed = true;
  }

  /** Adds the first lines, each times its gain in a channel. */
  void addEach(Lines lines, int count, float level, LineGains gains, int channel) {
    isUsed = true;
    float[] gainsReal = gains.real(channel);
    if (gains.period() == 1) {
      scatter(lines, count, level * gainsReal[0]);
      return;
    }
    for (int first = 0; first < count; first += gainsReal.length) {
      scatter(
          lines,
          first,
          Math.min(gainsReal.length, count - first),
          level,
          gainsReal,
          gains.imaginary(channel));
    }
  }

  /**
   * Takes, in place of what it holds, the lines below a count that are whole strides past a first.
   */
  void gather(Lines lines, int first, int stride, int count) {
    clear();
    isUsed = true;
    if (stride == 1) {
      scatter(lines, count, 1);
      return;
    }
    for (int i = first; i < count; i += stride) {
      split(real, imaginary, lines.bin(i), lines.distances[i], lines.real[i], lines.imaginary[i]);
    }
  }

  /** Fades out the top. It comes once, when all has been added. */
  void fadeTop() {
    for (int bin = Grid.LAST_BAND - Grid.TOP_FADE_BANDS; bin <= Grid.LAST_BAND; bin++) {
      float heard = heardAt(bin);
      real[bin] *= heard;
      imaginary[bin] *= heard;
    }
  }

  /** Roughly the mean square of what it holds. Whatever is too high lies in the last bin. */
  float power() {
    return (Rows.sumOfSquares(real, Grid.LAST_BAND) + Rows.sumOfSquares(imaginary, Grid.LAST_BAND))
        / 2;
  }

  /**
   * Neighbours often share a bin, and would wait for each other. So two distant runs take turns.
   */
  private void scatter(Lines lines, int count, float gain) {
    float[] sumX = real;
    float[] sumY = imaginary;
    float[] marks = lines.marks;
    float[] distances = lines.distances;
    float[] x = lines.real;
    float[] y = lines.imaginary;
    int half = count / 2;
    for (int i = 0; i < half; i++) {
      int far = half + i;
      split(sumX, sumY, Lines.binOf(marks[i]), distances[i], gain * x[i], gain * y[i]);
      split(sumX, sumY, Lines.binOf(marks[far]), distances[far], gain * x[far], gain * y[far]);
    }
    if (count > 2 * half) {
      int last = count - 1;
      split(sumX, sumY, Lines.binOf(marks[last]), distances[last], gain * x[last], gain * y[last]);
    }
  }

  private void scatter(Lines lines, int first, int count, float level, float[] cos, float[] sin) {
    float[] sumX = real;
    float[] sumY = imaginary;
    float[] marks = lines.marks;
    float[] distances = lines.distances;
    float[] linesX = lines.real;
    float[] linesY = lines.imaginary;
    for (int i = 0; i < count; i++) {
      float x = level * linesX[first + i];
      float y = level * linesY[first + i];
      split(
          sumX,
          sumY,
          Lines.binOf(marks[first + i]),
          distances[first + i],
          x * cos[i] - y * sin[i],
          x * sin[i] + y * cos[i]);
    }
  }

  private void split(float[] sumX, float[] sumY, int below, float distance, float x, float y) {
    float gain = 1 + droop * (distance - distance * distance);
    float upper = gain * distance;
    float lower = gain - upper;
    sumX[below + 1] += upper * x;
    sumY[below + 1] += upper * y;
    sumX[below] += lower * x;
    sumY[below] += lower * y;
  }

  boolean holdsSameAs(Bins other) {
    return isUsed == other.isUsed
        && (!isUsed
            || (Arrays.equals(real, other.real) && Arrays.equals(imaginary, other.imaginary)));
  }

  void clear() {
    if (isUsed) {
      Arrays.fill(real, 0);
      Arrays.fill(imaginary, 0);
      isUsed = false;
    }
  }
}
