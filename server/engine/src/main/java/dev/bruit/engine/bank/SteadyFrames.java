package dev.bruit.engine.bank;

import dev.bruit.engine.curve.Semicircle;

/**
 * Frames for lines that keep their frequency and decay at a steady rate. Each line goes wholly into
 * its nearest band. Its phase is right at the centre of every frame, and the overlap of four
 * windows draws the true frequency through those points, as in a non-uniform FFT. What remains is
 * one fixed gain for each line, which {@link #tune} undoes.
 */
public final class SteadyFrames extends Frames {
  /** The window would bend a decay of more nepers than this in a stride. */
  private static final double FASTEST_DECAY = 0.5;

  private static final int OVERLAP = 4;
  private static final float FAINTEST_SHARE = 1e-4f;

  /** The window's main lobe then ends where the nearest image of a line can begin. */
  private static final double SHARPNESS = 10.8;

  private final int stride;
  private final float[] window;

  private final ShortTransform transform;
  private final float[] signal;

  /** The series of the window's Laplace transform, in even powers, with time in strides. */
  private final double[] series = new double[5];

  public SteadyFrames(Grid grid) {
    int size = grid.transformSize();
    stride = size / OVERLAP / grid.hopFrames();
    window = new float[size];

    transform = ShortTransform.of(size);
    signal = new float[size];
    for (int i = 0; i < size; i++) {
      double time = (double) OVERLAP * (i - size / 2) / size;
      window[i] = (float) Semicircle.exponential(2 * time / OVERLAP, SHARPNESS);
      double term = (double) window[i] * OVERLAP / size;
      for (int power = 0; power < series.length; power++) {
        series[power] += term;
        term *= time * time / ((2 * power + 1) * (2 * power + 2));
      }
    }
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public int fewestLines() {
    return FewLines.CAPACITY + 1;
  }

  /** Whether it can play a line that is multiplied by this in each hop. */
  public boolean takes(float keptPerHop) {
    return nepersPerStride(keptPerHop) <= FASTEST_DECAY;
  }

  /**
   * Gives a line its band, and as its amplitude the gain that it needs in every frame. That gain
   * can always be undone, as a line above the top goes to a band that is never played.
   */
  public void tune(Lines lines, int index, double band, float keptPerHop) {
    double within = Math.min(band, Grid.LAST_BAND);
    int nearest = (int) (within + 0.5);
    double decay = nepersPerStride(keptPerHop);
    double drift = 2 * Math.PI * (within - nearest) / OVERLAP;
    double squareX = decay * decay - drift * drift;
    double squareY = -2 * decay * drift;
    double x = 0;
    double y = 0;
    for (int power = series.length - 1; power >= 0; power--) {
      double nextX = x * squareX - y * squareY + series[power];
      y = x * squareY + y * squareX;
      x = nextX;
    }
    float heard = Bins.heardAt((float) band);
    boolean isHeard = heard > FAINTEST_SHARE;
    double scale = (isHeard ? heard : 1) / (x * x + y * y);
    lines.put(
        index,
        isHeard ? nearest : window.length / 2 + 1,
        (float) (scale * x),
        (float) (-scale * y));
  }

  @Override
  Frame newFrame() {
    return new Frame(window.length + 4);
  }

  /** Near 1, a logarithm is twice the difference over the sum. */
  private double nepersPerStride(float keptPerHop) {
    return stride * 2 * (1.0 - keptPerHop) / (1.0 + keptPerHop);
  }

  @Override
  void scatter(float[] packed, Lines lines, int count, float gain) {
    float[] marks = lines.marks;
    float[] x = lines.real;
    float[] y = lines.imaginary;
    for (int i = 0; i < count; i++) {
      int slot = 2 * Lines.binOf(marks[i]);
      packed[slot + 1] += gain * y[i];
      packed[slot] += gain * x[i];
    }
  }

  /** Neighbours often share a bin and wait for each other, which two channels do side by side. */
  @Override
  void scatter(float[] one, float[] other, Lines lines, int count, float gain, float otherGain) {
    float[] marks = lines.marks;
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    for (int i = 0; i < count; i++) {
      int slot = 2 * Lines.binOf(marks[i]);
      float x = real[i];
      float y = imaginary[i];
      one[slot + 1] += gain * y;
      one[slot] += gain * x;
      other[slot + 1] += otherGain * y;
      other[slot] += otherGain * x;
    }
  }

  @Override
  void scatter(
      float[] packed, Lines lines, int first, int count, float level, float[] cos, float[] sin) {
    float[] marks = lines.marks;
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    for (int i = 0; i < count; i++) {
      float x = level * real[first + i];
      float y = level * imaginary[first + i];
      float c = cos[i];
      float s = sin[i];
      int slot = 2 * Lines.binOf(marks[first + i]);
      packed[slot + 1] += x * s + y * c;
      packed[slot] += x * c - y * s;
    }
  }

  @Override
  void sound(float[] packed, float[] samples, int centre) {
    int half = window.length / 2;
    transform.inverse(packed, 0, 1, 2, signal);
    Rows.addWindowed(samples, centre - half, window, 0, signal, half, half, 0.5f);
    Rows.addWindowed(samples, centre, window, half, signal, 0, half, 0.5f);
  }
}
