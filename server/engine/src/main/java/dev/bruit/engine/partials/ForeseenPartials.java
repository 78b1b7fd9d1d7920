package dev.bruit.engine.partials;

import dev.bruit.engine.bank.GlidingFrames;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.bank.Lines;
import dev.bruit.engine.space.Foreseeable;

/**
 * Partials that each hold still or glide straight on, as the frames of a lookahead need them. It
 * comes first in a hop, so the partials and their sinusoids are one hop behind.
 */
final class ForeseenPartials implements Foreseeable {
  private static final int STRIDE = GlidingFrames.STRIDE;

  /**
   * A frame holds each frequency still, so a glide lags in phase by half the window's variance, in
   * hops squared, times its acceleration. This makes up for the longer window.
   */
  private static final double LEAD = (STRIDE * STRIDE - 1) / 8.0;

  /**
   * The glide also loses this much of its amplitude, times the square of that acceleration in
   * radians.
   */
  private static final double LOSS = STRIDE * STRIDE * STRIDE * STRIDE / 80.0;

  /** In turns a hop, each hop. It is 11 kHz a second at 48 kHz. */
  private static final double FASTEST_GLIDE = 0.005;

  /** The long window rounds the corners of the fade at the top, so a glide there must be slower. */
  private static final double TOP_GLIDE_SHARE = 0.25;

  private final Grid grid;
  private final Partials partials;
  private final Sinusoids present;
  private final Sinusoids ahead;

  /** The factor on every frequency. It may change only while they stand at the present. */
  double ratio = 1;

  ForeseenPartials(Grid grid, Partials partials, Sinusoids present, int capacity) {
    this.grid = grid;
    this.partials = partials;
    this.present = present;
    ahead = new Sinusoids(grid, capacity);
  }

  @Override
  public int count() {
    return partials.count();
  }

  @Override
  public float power() {
    return partials.power();
  }

  @Override
  public int hopsKnown(int bound) {
    double mostHzPerHop = FASTEST_GLIDE / grid.hopSeconds() / ratio;
    double hzPerBand = grid.bandHz() / ratio;
    boolean rushesThroughTop =
        partials.willRush(
            (Grid.LAST_BAND - Grid.TOP_FADE_BANDS) * hzPerBand,
            Grid.LAST_BAND * hzPerBand,
            TOP_GLIDE_SHARE * mostHzPerHop);
    return rushesThroughTop ? 0 : partials.hopsStraight((float) mostHzPerHop);
  }

  @Override
  public Lines setOut(int time, Lines spare) {
    ahead.copy(present, count());
    return go(time + 1, LEAD, time, spare);
  }

  @Override
  public Lines move(int strides, int time, Lines spare) {
    return go(strides * STRIDE, 0, time, spare);
  }

  @Override
  public void comeBack(int time) {
    partials.catchUp();
    present.copy(ahead, count());
    present.advance(partials.hz(), ratio, -1 - time, -LEAD, count());
  }

  private Lines go(int hops, double lead, int time, Lines lines) {
    // Each row of the lines is read before the same place in it is written.
    float[] hz = partials.hzIn(time + 1, lines.real);
    float[] amplitudes = partials.amplitudesIn(time + 1, hz, lines.imaginary);

    if (hops != 0) {
      ahead.advance(hz, ratio, hops, lead, count());
    }
    ahead.tune(lines, STRIDE, count());
    double radiansPerHz = 2 * Math.PI * ratio * grid.hopSeconds();
    float loss = (float) (LOSS * radiansPerHz * radiansPerHz);
    lines.raise(grid, lines.imaginary, amplitudes, partials.hzSteps(), loss, count());
    ahead.write(lines, lines.imaginary, count());
    return lines;
  }
}
