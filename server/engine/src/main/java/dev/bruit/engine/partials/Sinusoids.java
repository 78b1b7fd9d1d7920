package dev.bruit.engine.partials;

import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.bank.LineRows;
import dev.bruit.engine.bank.Lines;
import java.util.Arrays;

/** Many a {@link Phase} side by side, worked out a row at a time. */
final class Sinusoids {
  /** A cosine at this phase is crossing zero upward. */
  private static final float START_TURNS = -0.25f;

  private final Grid grid;
  private final float[] turns;
  private final float[] heardHz;

  Sinusoids(Grid grid, int capacity) {
    this.grid = grid;
    turns = new float[capacity];
    heardHz = new float[capacity];
    restart();
  }

  void restart() {
    Arrays.fill(turns, START_TURNS);
    Arrays.fill(heardHz, 0);
  }

  void copy(Sinusoids other, int count) {
    System.arraycopy(other.turns, 0, turns, 0, count);
    System.arraycopy(other.heardHz, 0, heardHz, 0, count);
  }

  /**
   * Moves the first ones along straight lines to these frequencies times a ratio.
   *
   * @param hops how long that takes; less than 0 to go back
   * @param lead each phase also gains this many times the turns a hop that it speeds up by in a hop
   */
  void advance(float[] hz, double ratio, int hops, double lead, int count) {
    float lastSeconds = (float) (grid.hopSeconds() * (hops / 2.0 - lead / hops));
    float seconds = (float) (grid.hopSeconds() * (hops / 2.0 + lead / hops));
    LineRows.turn(turns, heardHz, lastSeconds, hz, (float) ratio, seconds, count);
  }

  /**
   * Gives lines the frequencies of the first ones, for a bank with {@code scale} bins to a band.
   */
  void tune(Lines lines, int scale, int count) {
    lines.tune(heardHz, 1 / grid.bandHz(), scale, count);
  }

  /** Gives them their phases, at these amplitudes. */
  void write(Lines lines, float[] amplitudes, int count) {
    LineRows.cosines(lines.real, amplitudes, turns, 0, count);
    LineRows.cosines(lines.imaginary, amplitudes, turns, 0.25f, count);
  }
}
