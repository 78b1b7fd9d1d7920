package dev.bruit.engine.bank;

/**
 * How a {@link Lookahead} makes samples of lines. A frame holds each line as it is at one hop, and
 * sounds under a long window that is centred there. Frames are a stride of several hops apart.
 */
public abstract sealed class Frames permits SteadyFrames, GlidingFrames {
  /** What one channel has been given for one centre. */
  interface Frame {
    boolean isUsed();

    /** Adds the first lines, each times its gain in a channel. */
    void add(Lines lines, int count, float level, LineGains gains, int channel);

    /** Adds them to this and to another of its sort, each by a real gain, in one pass. */
    void addWith(Frame other, Lines lines, int count, float gain, float otherGain);

    /** Adds its samples around an index, up to two strides either way. It must then be cleared. */
    void sound(float[] samples, int centre);

    void clear();
  }

  /** In hops. It is a power of two. */
  public abstract int stride();

  /** With fewer lines than this in all, the frames cost more than they save. */
  public abstract int fewestLines();

  abstract Frame newFrame();
}
