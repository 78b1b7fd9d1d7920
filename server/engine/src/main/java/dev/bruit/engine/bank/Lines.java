package dev.bruit.engine.bank;

/**
 * Many narrow components side by side: the complex amplitude of each at the window's centre, and
 * how it is split between its two nearest bins.
 */
public final class Lines {
  public final float[] real;
  public final float[] imaginary;

  /** The low bits of each are its lower bin. */
  final float[] marks;

  /** The share of each that goes to the bin above. */
  final float[] distances;

  public Lines(int capacity) {
    real = new float[capacity];
    imaginary = new float[capacity];
    marks = new float[capacity];
    distances = new float[capacity];
  }

  /**
   * Sets the frequencies of the first lines. One above the top band is silent.
   *
   * @param scale the bins to a band, where they will be played
   */
  public void tune(float[] hz, double bandsPerHz, int scale, int count) {
    LineRows.markBins(
        marks, distances, hz, (float) (scale * bandsPerHz), scale * Grid.LAST_BAND, count);
  }

  /**
   * Writes the amplitudes of tuned lines, raised by what gliding frames take from them: the droop
   * between two bins, and a factor times the square of each one's step.
   */
  public void raise(
      Grid grid, float[] raised, float[] amplitudes, float[] steps, float factor, int count) {
    LineRows.raise(raised, amplitudes, distances, Bins.droop(grid), steps, factor, count);
  }

  /** Puts a line wholly into one bin. */
  void put(int index, int bin, float x, float y) {
    marks[index] = LineRows.markOf(bin);
    real[index] = x;
    imaginary[index] = y;
  }

  /** A line's lower bin. */
  int bin(int index) {
    return binOf(marks[index]);
  }

  static int binOf(float mark) {
    return Float.floatToRawIntBits(mark) & 0xFFFF;
  }
}
