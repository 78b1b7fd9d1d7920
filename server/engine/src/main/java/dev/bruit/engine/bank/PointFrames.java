package dev.bruit.engine.bank;

import java.util.Arrays;

/**
 * Frames for the lines at one point, which every channel hears alike but for a gain. They are
 * transformed once, however many channels they reach. The first point to come in a hop has them.
 */
final class PointFrames {
  private final Frames.Frame[] frames = new Frames.Frame[Lookahead.FRAMES];
  private final int channels;
  private final int sentChannels;

  // For each channel, and then for the reverberation: of the point that has them, and of the next.
  private final float[] gains;
  private final float[] asked;

  private final float[] samples;
  private boolean isTaken;

  /** Takes the channels of its {@link Lookahead}, and the length of their samples. */
  PointFrames(Frames sort, int channels, int sentChannels, int length) {
    Arrays.setAll(frames, frame -> sort.newFrame());
    this.channels = channels;
    this.sentChannels = sentChannels;
    gains = new float[channels + 1];
    asked = new float[channels + 1];
    samples = new float[length];
  }

  /** Adds the first lines to a frame, unless another point has come, and says whether it did. */
  boolean add(int frame, Lines lines, int count, float level, float send, LineGains placed) {
    asked[channels] = 0;
    for (int channel = 0; channel < channels; channel++) {
      asked[channel] = placed.reaches(channel) ? placed.real(channel)[0] : 0;
      asked[channels] += channel < sentChannels ? send * asked[channel] : 0;
    }
    if (isTaken && !Arrays.equals(gains, asked)) {
      return false;
    }
    isTaken = true;
    System.arraycopy(asked, 0, gains, 0, gains.length);
    frames[frame].add(lines, count, level, LineGains.PLAIN, 0);
    return true;
  }

  /** Adds their samples to each channel that they reach, and says whether there were any. */
  boolean sound(float[][] rows, int oldestCentre, int strideFrames) {
    if (!isTaken) {
      return false;
    }
    Arrays.fill(samples, 0);
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame].drain(samples, oldestCentre + frame * strideFrames);
    }
    for (int channel = 0; channel < rows.length; channel++) {
      if (reaches(channel)) {
        Rows.addScaled(rows[channel], samples, gains[channel]);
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
