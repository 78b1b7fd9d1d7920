package dev.bruit.engine.bank;

import java.util.Arrays;

/**
 * Frames for the lines at one point, which every channel hears alike but for a gain. They are
 * transformed once, however many channels they reach. The first point to come in a hop has them.
 */
final class PointFrames {
  private final Frames.Frame[] frames = new Frames.Frame[Lookahead.FRAMES];
  private final float[] gains;
  private final float[] samples;
  private boolean isTaken;

  PointFrames(Frames sort, int channels, int length) {
    Arrays.setAll(frames, frame -> sort.newFrame());
    gains = new float[channels];
    samples = new float[length];
  }

  /** Adds the first lines to a frame, unless another point has come, and says whether it did. */
  boolean add(int frame, Lines lines, int count, float level, float[] ofChannels) {
    if (isTaken && !Arrays.equals(gains, ofChannels)) {
      return false;
    }
    isTaken = true;
    System.arraycopy(ofChannels, 0, gains, 0, gains.length);
    frames[frame].add(lines, count, level, LineGains.PLAIN, 0);
    return true;
  }

  /** Adds their samples to each channel that they reach, and says whether there were any. */
  boolean sound(float[][] channels, int oldestCentre, int strideFrames) {
    if (!isTaken) {
      return false;
    }
    Arrays.fill(samples, 0);
    for (int frame = 0; frame < frames.length; frame++) {
      if (frames[frame].isUsed()) {
        frames[frame].sound(samples, oldestCentre + frame * strideFrames);
      }
    }
    for (int channel = 0; channel < gains.length; channel++) {
      if (reaches(channel)) {
        Rows.addScaled(channels[channel], samples, gains[channel]);
      }
    }
    clear();
    return true;
  }

  /** Whether the last point to come is heard there. */
  boolean reaches(int channel) {
    return gains[channel] != 0;
  }

  void clear() {
    for (Frames.Frame frame : frames) {
      frame.clear();
    }
    isTaken = false;
  }
}
