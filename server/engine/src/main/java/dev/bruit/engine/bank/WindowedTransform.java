package dev.bruit.engine.bank;

import dev.bruit.engine.curve.Semicircle;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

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
  private final float[] work;
  private final float[] window;
  private final FloatFFT_1D transform;

  /** At a scale above 1, the hop is that many times longer and the bins as much closer. */
  WindowedTransform(Grid grid, int scale) {
    lastBin = scale * Grid.LAST_BAND;
    part = lastBin / PHASES + TAPS;
    rows = new float[PHASES][2 * part];
    coarse = new float[2 * part];
    work = new float[scale * grid.transformSize() / PHASES];
    transform = Fourier.plan(work.length);
    window = threeBoxes(scale * grid.hopFrames());
    for (int i = 0; i < window.length; i++) {
      int time = i - window.length / 2;
      window[i] /= (float) kernelInTime((double) time / work.length);
    }
  }

  /** From the window's start to where phases are taken. */
  int windowCentre() {
    return window.length / 2;
  }

  /** Transforms a spectrum, for the next {@link #addTo}. */
  void load(float[] real, float[] imaginary) {
    for (int first = 0; first < PHASES; first += 4) {
      deal(real, first, 0);
      deal(imaginary, first, part);
    }
    rows[0][lastBin / PHASES] = real[lastBin];
    rows[0][part + lastBin / PHASES] = imaginary[lastBin];
    spread();
    pack();
    transform.realInverse(work, false);
  }

  /** Band n goes to row n mod 8. It fills four rows, as more would not fit the registers. */
  private void deal(float[] bands, int phase, int start) {
    float[] first = rows[phase];
    float[] second = rows[phase + 1];
    float[] third = rows[phase + 2];
    float[] fourth = rows[phase + 3];
    int count = lastBin / PHASES;
    for (int at = 0; at < count; at++) {
      first[start + at] = bands[PHASES * at + phase];
      second[start + at] = bands[PHASES * at + phase + 1];
      third[start + at] = bands[PHASES * at + phase + 2];
      fourth[start + at] = bands[PHASES * at + phase + 3];
    }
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

  private void pack() {
    int top = work.length / 2;
    int filled = Math.min(top, part - REACH);
    interleave(coarse, part, work, filled);
    Arrays.fill(work, 2 * filled, work.length, 0);
    // JTransforms keeps the bin at half the rate in slot 1, and halves both it and bin 0.
    work[0] *= 2;
    work[1] = filled == top ? 2 * coarse[REACH + top] : 0;
    // In a real signal, what spreads past either end comes back mirrored.
    for (int beyond = 1; beyond <= REACH; beyond++) {
      mirror(REACH - beyond, beyond);
      if (filled == top) {
        mirror(REACH + top + beyond, top - beyond);
      }
    }
  }

  private static void interleave(float[] from, int part, float[] to, int bins) {
    int imaginary = part + REACH;
    for (int bin = 0; bin < bins; bin++) {
      to[2 * bin] = from[bin + REACH];
      to[2 * bin + 1] = from[bin + imaginary];
    }
  }

  private void mirror(int from, int toBin) {
    work[2 * toBin] += coarse[from];
    work[2 * toBin + 1] -= coarse[part + from];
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
