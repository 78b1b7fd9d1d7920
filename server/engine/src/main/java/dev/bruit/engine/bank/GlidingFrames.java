package dev.bruit.engine.bank;

/**
 * Frames for lines that glide: the engine's own filter bank, four times as long and as fine. Each
 * line must come {@linkplain Lines#raise raised}.
 */
public final class GlidingFrames extends Frames {
  public static final int STRIDE = 4;
  public static final int FEWEST_LINES = 1024;

  private static final int LAST_BIN = STRIDE * Grid.LAST_BAND;

  private final WindowedTransform transform;

  public GlidingFrames(Grid grid) {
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
    return new Frame(2 * (LAST_BIN + 1));
  }

  @Override
  void scatter(float[] packed, Lines lines, int count, float gain) {
    float[] marks = lines.marks;
    float[] distances = lines.distances;
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    for (int i = 0; i < count; i++) {
      split(packed, 2 * Lines.binOf(marks[i]), distances[i], gain * real[i], gain * imaginary[i]);
    }
  }

  @Override
  void scatter(float[] one, float[] other, Lines lines, int count, float gain, float otherGain) {
    float[] marks = lines.marks;
    float[] distances = lines.distances;
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    for (int i = 0; i < count; i++) {
      int slot = 2 * Lines.binOf(marks[i]);
      float distance = distances[i];
      float x = real[i];
      float y = imaginary[i];
      split(one, slot, distance, gain * x, gain * y);
      split(other, slot, distance, otherGain * x, otherGain * y);
    }
  }

  @Override
  void scatter(
      float[] packed, Lines lines, int first, int count, float level, float[] cos, float[] sin) {
    float[] marks = lines.marks;
    float[] distances = lines.distances;
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    for (int i = 0; i < count; i++) {
      float x = level * real[first + i];
      float y = level * imaginary[first + i];
      int slot = 2 * Lines.binOf(marks[first + i]);
      split(packed, slot, distances[first + i], x * cos[i] - y * sin[i], x * sin[i] + y * cos[i]);
    }
  }

  @Override
  void sound(float[] packed, float[] samples, int centre) {
    for (int bin = LAST_BIN - STRIDE * Grid.TOP_FADE_BANDS; bin <= LAST_BIN; bin++) {
      float heard = Bins.heardAt((float) bin / STRIDE);
      packed[2 * bin] *= heard;
      packed[2 * bin + 1] *= heard;
    }
    transform.load(packed);
    transform.addTo(samples, centre - transform.windowCentre());
  }

  /** Shares a line between two bins. With the ends first, the compiler checks no other index. */
  private static void split(float[] packed, int slot, float distance, float x, float y) {
    float upperX = distance * x;
    float upperY = distance * y;
    packed[slot + 3] += upperY;
    packed[slot] += x - upperX;
    packed[slot + 1] += y - upperY;
    packed[slot + 2] += upperX;
  }
}
