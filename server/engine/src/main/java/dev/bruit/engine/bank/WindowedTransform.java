package dev.bruit.engine.bank;

import dev.bruit.engine.curve.Semicircle;

/**
 * The inverse FFT of a hop's spectrum, times the window: a quadratic B-spline three hops long.
 *
 * <p>The window keeps less than a tenth of the transform's outputs, so an eighth of its size is
 * enough. The bins are spread onto a grid eight times coarser by a short kernel, as in a
 * non-uniform FFT, and the window is divided by the kernel's own shape in time. The error is below
 * -90 dB.
 */
final class WindowedTransform implements HopSamples {
  /** Bins to a step of the coarse grid. Each of them has its own row, and its own taps. */
  private static final int PHASES = 8;

  private static final int TAPS = 6;

  /** A band reaches from so many coarse bins below its own to one more above. */
  private static final int REACH = TAPS / 2 - 1;

  /** The best for this reach and this share of outputs kept. */
  private static final double SHARPNESS = 12.4;

  private static final float[][] WEIGHTS = new float[TAPS][PHASES];

  static {
    for (int tap = 0; tap < TAPS; tap++) {
      for (int phase = 0; phase < PHASES; phase++) {
        WEIGHTS[tap][phase] = (float) kernel(tap - REACH - (double) phase / PHASES);
      }
    }
  }

  private final int lastBin;

  /** The coarse bins that the bands can reach. A row holds the real parts, then the imaginary. */
  private final int part;

  private final float[][] rows;
  private final float[] coarse;

  // The coarse bins up to half the rate, which from 88.2 kHz on lies above the bands.
  private final int whole;
  private final float[] bins;

  private final float[] work;
  private final float[] window;
  private final ShortTransform transform;

  /** At a scale above 1, the hop is that many times longer and the bins as much closer. */
  WindowedTransform(Grid grid, int scale) {
    lastBin = scale * Grid.LAST_BAND;
    work = new float[scale * grid.transformSize() / PHASES];
    part = lastBin / PHASES + TAPS;
    whole = work.length / 2 + TAPS;
    bins = new float[2 * whole];
    rows = new float[PHASES][2 * part];
    coarse = new float[2 * part];
    transform = ShortTransform.of(work.length);
    window = threeBoxes(scale * grid.hopFrames());
    for (int i = 0; i < window.length; i++) {
      int time = i - window.length / 2;
      window[i] /= (float) (2 * kernelInTime((double) time / work.length));
    }
  }

  /** From the window's start to where phases are taken. */
  int windowCentre() {
    return window.length / 2;
  }

  /** Transforms a spectrum, for the next {@link #addTo}. */
  void load(float[] real, float[] imaginary) {
    for (int phase = 0; phase < PHASES; phase++) {
      deal(real, imaginary, phase);
    }
    transform(real[lastBin], imaginary[lastBin]);
  }

  /** The same, where real and imaginary parts take turns. */
  void load(float[] packed) {
    for (int phase = 0; phase < PHASES; phase++) {
      deal(packed, phase);
    }
    transform(packed[2 * lastBin], packed[2 * lastBin + 1]);
  }

  /** Bin n goes to row n mod 8. */
  private void deal(float[] real, float[] imaginary, int phase) {
    float[] row = rows[phase];
    int count = lastBin / PHASES;
    for (int at = 0; at < count; at++) {
      row[at] = real[PHASES * at + phase];
      row[part + at] = imaginary[PHASES * at + phase];
    }
  }

  private void deal(float[] packed, int phase) {
    float[] row = rows[phase];
    int count = lastBin / PHASES;
    for (int at = 0; at < count; at++) {
      row[at] = packed[2 * PHASES * at + 2 * phase];
      row[part + at] = packed[2 * PHASES * at + 2 * phase + 1];
    }
  }

  private void transform(float lastReal, float lastImaginary) {
    rows[0][lastBin / PHASES] = lastReal;
    rows[0][part + lastBin / PHASES] = lastImaginary;
    spread();
    System.arraycopy(coarse, 0, bins, 0, part);
    System.arraycopy(coarse, part, bins, whole, part);
    mirror();
    transform.inverse(bins, REACH, whole + REACH, 1, work);
  }

  @Override
  public void addTo(float[] sum) {
    addTo(sum, 0);
  }

  /** Adds its samples from an index on. */
  void addTo(float[] sum, int start) {
    int half = window.length / 2;
    Rows.addWindowed(sum, start, window, 0, work, work.length - half, half, 1);
    Rows.addWindowed(sum, start + half, window, half, work, 0, half, 1);
  }

  /** Shifting the sum between taps keeps every loop on one index, so that it vectorises. */
  private void spread() {
    Rows.mix(coarse, rows, WEIGHTS[TAPS - 1]);
    for (int tap = TAPS - 2; tap >= 0; tap--) {
      System.arraycopy(coarse, 0, coarse, 1, coarse.length - 1);
      coarse[0] = 0;
      Rows.addFour(coarse, rows, WEIGHTS[tap], 0);
      Rows.addFour(coarse, rows, WEIGHTS[tap], 4);
    }
  }

  /** In a real signal, what spreads past either end comes back mirrored. */
  private void mirror() {
    int top = REACH + work.length / 2;
    for (int beyond = 1; beyond <= REACH; beyond++) {
      mirror(REACH - beyond, REACH + beyond);
      mirror(top + beyond, top - beyond);
    }
  }

  private void mirror(int from, int to) {
    bins[to] += bins[from];
    bins[whole + to] -= bins[whole + from];
  }

  private static double kernel(double steps) {
    return Semicircle.exponential(2 * steps / TAPS, SHARPNESS);
  }

  /** What spreading multiplies the signal by, at a time given as a share of the transform. */
  private static double kernelInTime(double time) {
    double sum = 0;
    for (int step = -PHASES * TAPS / 2; step <= PHASES * TAPS / 2; step++) {
      double steps = (double) step / PHASES;
      sum += kernel(steps) * Math.cos(2 * Math.PI * steps * time);
    }
    return sum / PHASES;
  }

  /** Three boxes of one hop convolved, so that copies a hop apart add up to exactly 1. */
  static float[] threeBoxes(int hopFrames) {
    float[] window = new float[3 * hopFrames - 2];
    double sum = 0;
    for (int i = 0; i < window.length; i++) {
      sum += twoBoxes(i, hopFrames) - twoBoxes(i - hopFrames, hopFrames);
      window[i] = (float) (sum / hopFrames / hopFrames);
    }
    return window;
  }

  private static int twoBoxes(int frame, int hopFrames) {
    return Math.max(0, hopFrames - Math.abs(frame - (hopFrames - 1)));
  }
}
