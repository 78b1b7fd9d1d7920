package dev.bruit.engine.bank;

import dev.bruit.engine.curve.Circle;
import java.util.Arrays;

/**
 * The windowed cosine and sine of each of a few lines. Lines that keep their frequencies are then a
 * weighted sum of rows, which the compiler vectorises.
 */
final class LineTables {
  private final float[] window;
  private final double turnsPerBand;

  /** Two for each line. */
  private final float[][] rows;

  private final float[] weights;

  // In bands: what the rows were made for, and what was asked for last.
  private final float[] tabled;
  private final float[] asked;

  private int askedCount;
  private int covered;
  private int nextHop;

  /** Takes an even capacity. */
  LineTables(Grid grid, float[] window, int capacity) {
    this.window = window;
    turnsPerBand = 1.0 / grid.transformSize();
    rows = new float[2 * capacity][Grid.WINDOW_HOPS * grid.hopFrames()];
    weights = new float[rows.length];
    tabled = new float[capacity];
    asked = new float[capacity];
    Arrays.fill(tabled, Float.NaN);
  }

  /**
   * Says whether it has the rows of these lines. It makes them while they hold still, for one line
   * in each hop. Rows that it has already do not hasten that, so earlier notes leave no trace.
   */
  boolean cover(float[] bands, int count, int hop) {
    if (hop != nextHop || !Arrays.equals(bands, 0, count, asked, 0, askedCount)) {
      System.arraycopy(bands, 0, asked, 0, count);
      askedCount = count;
      covered = 0;
    } else if (covered < count) {
      tabulate(covered, bands[covered]);
      covered++;
    }
    nextHop = hop + 1;
    return covered == count;
  }

  /** Adds lines that it covers to a sum of three hops. */
  void addTo(float[] sum, float[] real, float[] imaginary, int count) {
    for (int line = 0; line < count; line++) {
      weights[2 * line] = real[line];
      weights[2 * line + 1] = imaginary[line];
    }
    if (count % 2 == 1) {
      weights[2 * count] = 0;
      weights[2 * count + 1] = 0;
    }
    for (int first = 0; first < 2 * count; first += 4) {
      Rows.addFour(sum, rows, weights, first);
    }
  }

  private void tabulate(int line, float band) {
    if (band == tabled[line]) {
      return;
    }
    float heard = Bins.heardAt(band);
    for (int i = 0; i < window.length; i++) {
      int time = i - window.length / 2;
      // The rows outlast their line, so not even a faulty one may leave a NaN in them.
      double turns = heard > 0 ? band * turnsPerBand * time : 0;
      rows[2 * line][i] = heard * window[i] * Circle.cos(turns);
      rows[2 * line + 1][i] = -heard * window[i] * Circle.sin(turns);
    }
    tabled[line] = band;
  }
}
