package dev.bruit.engine.bank;

import java.util.Arrays;

/**
 * How a {@link Lookahead} makes samples of lines. A frame holds each line as it is at one hop, and
 * sounds under a long window that is centred there. Frames are a stride of several hops apart.
 */
public abstract sealed class Frames permits SteadyFrames, GlidingFrames {
  /** What one channel has been given for one centre. */
  final class Frame {
    /** Real and imaginary parts take turns, so that a line touches one stretch of memory. */
    private final float[] packed;

    private boolean isUsed;

    Frame(int parts) {
      packed = new float[parts];
    }

    /** Adds the first lines, each times its gain in a channel. */
    void add(Lines lines, int count, float level, LineGains gains, int channel) {
      isUsed = true;
      float[] gainsReal = gains.real(channel);
      if (gains.period() == 1) {
        scatter(packed, lines, count, level * gainsReal[0]);
        return;
      }
      for (int first = 0; first < count; first += gainsReal.length) {
        int length = Math.min(gainsReal.length, count - first);
        scatter(packed, lines, first, length, level, gainsReal, gains.imaginary(channel));
      }
    }

    /** Adds them to this and to another of its sort, each by a real gain, in one pass. */
    void addWith(Frame other, Lines lines, int count, float gain, float otherGain) {
      isUsed = true;
      other.isUsed = true;
      scatter(packed, other.packed, lines, count, gain, otherGain);
    }

    /**
     * Adds its samples around an index, up to two strides either way, and starts afresh. It says
     * whether it had any.
     */
    boolean drain(float[] samples, int centre) {
      if (!isUsed) {
        return false;
      }
      sound(packed, samples, centre);
      clear();
      return true;
    }

    void clear() {
      if (isUsed) {
        Arrays.fill(packed, 0);
        isUsed = false;
      }
    }
  }

  /** In hops. It is a power of two. */
  public abstract int stride();

  /** With fewer lines than this in all, the frames cost more than they save. */
  public abstract int fewestLines();

  abstract Frame newFrame();

  /** Adds the first lines to the bins of a frame, by a real gain. */
  abstract void scatter(float[] packed, Lines lines, int count, float gain);

  /** The same for two frames. */
  abstract void scatter(
      float[] one, float[] other, Lines lines, int count, float gain, float otherGain);

  /** Adds so many lines from a first one on, each by a complex gain of its own. */
  abstract void scatter(
      float[] packed, Lines lines, int first, int count, float level, float[] cos, float[] sin);

  /** Adds the samples of a frame's bins around an index. It may change the bins. */
  abstract void sound(float[] packed, float[] samples, int centre);
}
