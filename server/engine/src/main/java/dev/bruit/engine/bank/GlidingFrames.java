package dev.bruit.engine.bank;

/**
 * Frames for lines that glide: the engine's own filter bank, four times as long and as fine. Each
 * line must come {@linkplain Lines#raise raised}.
 */
public final class GlidingFrames extends Frames {
  public static final int STRIDE = 4;
  public static final int FEWEST_LINES = 1024;

  private final Grid grid;
  private final WindowedTransform transform;

  public GlidingFrames(Grid grid) {
    this.grid = grid;
    transform = new WindowedTransform(grid, STRIDE);
  }

  @Override
  public int stride() {
    return STRIDE;
  }

  @Override
  public int fewestLines() {
    return FEWEST_LINES;
  }

  @Override
  Frame newFrame() {
    return new SplitFrame();
  }

  private final class SplitFrame implements Frame {
    private final Bins bins = new Bins(grid, STRIDE, 0);

    @Override
    public boolean isUsed() {
      return bins.isUsed;
    }

    @Override
    public void add(Lines lines, int count, float level, LineGains gains, int channel) {
      bins.addEach(lines, count, level, gains, channel);
    }

    @Override
    public void addWith(Frame other, Lines lines, int count, float gain, float otherGain) {
      bins.addEachWith(((SplitFrame) other).bins, lines, count, gain, otherGain);
    }

    @Override
    public void sound(float[] samples, int centre) {
      bins.fadeTop();
      transform.load(bins.real, bins.imaginary);
      transform.addTo(samples, centre - transform.windowCentre());
    }

    @Override
    public void clear() {
      bins.clear();
    }
  }
}
