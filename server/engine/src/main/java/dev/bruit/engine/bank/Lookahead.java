package dev.bruit.engine.bank;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A filter bank for lines that are known ahead of time. Its hop is a stride of several of the
 * engine's, so each line is worked out that much less often.
 *
 * <p>It holds samples from ahead of the present, and each hop of the engine takes them through the
 * usual short window. That is what the hop's spectrum would have given. The sum is linear, so lines
 * can come or go at any hop, by being added to the frames that overlap it or taken from them. There
 * is no seam, and a change is heard as soon and as sharply as ever.
 */
public final class Lookahead {
  /**
   * How many frames overlap a hop. The second of them is centred on the first hop of this stride.
   */
  public static final int FRAMES = 4;

  private final Frames frames;
  private final int channels;
  private final int sentChannels;
  private final int hopFrames;
  private final int strideFrames;

  /** Where the oldest frame is centred in the samples. */
  private final int oldestCentre;

  /** Where the first hop of this stride starts in them. */
  private final int strideStart;

  private final float[] window;

  /** What each frame has been given in this hop, for each channel. */
  private final Frames.Frame[][] added;

  /** Absent where there is only one row. */
  private final @Nullable PointFrames point;

  private final float[][] samples;

  /** The hops until each channel's samples are all zero. */
  private final int[] hopsLeft;

  private boolean hasAdded;
  private boolean isSilent = true;
  private int hopsIntoStride;
  private long strides;
  private int members;
  private int offeredLines;
  private int lastOfferedLines;

  /** One with a single channel, for lines that have it to themselves. */
  public Lookahead(Grid grid, Frames frames) {
    this(grid, frames, 1, 0);
  }

  /** With a further channel for the reverberation, which hears the first few of the others. */
  Lookahead(Grid grid, Frames frames, int channels, int sentChannels) {
    this.channels = channels;
    this.sentChannels = sentChannels;
    int rows = sentChannels > 0 ? channels + 1 : channels;
    this.frames = frames;
    hopFrames = grid.hopFrames();
    strideFrames = frames.stride() * hopFrames;
    oldestCentre = 2 * strideFrames;
    strideStart = oldestCentre + strideFrames - grid.windowCentreFrames();
    window = WindowedTransform.threeBoxes(hopFrames);
    added = new Frames.Frame[FRAMES][rows];
    for (Frames.Frame[] ofFrame : added) {
      Arrays.setAll(ofFrame, channel -> frames.newFrame());
    }
    samples = new float[rows][(FRAMES + 3) * strideFrames];
    hopsLeft = new int[rows];
    point = rows > 1 ? new PointFrames(frames, channels, sentChannels, samples[0].length) : null;
  }

  public Frames frames() {
    return frames;
  }

  public int hopsIntoStride() {
    return hopsIntoStride;
  }

  /** Counts up as each stride begins, which then needs its newest frame. */
  public long strides() {
    return strides;
  }

  /** From this hop to the centre of a frame, where 0 is the oldest. */
  public int hopsToFrame(int frame) {
    return (frame - 1) * frames.stride() - hopsIntoStride;
  }

  /** Counts lines that are in it or could be. Each voice says so in the first hop of a stride. */
  public void offer(int lines) {
    offeredLines += lines;
  }

  /** Whether enough lines would use it to pay for its frames, if some are known to. */
  public boolean paysWith(int lines) {
    return channels > 0 && Math.max(lines, lastOfferedLines) >= frames.fewestLines();
  }

  /** The same for half as many, which is enough for those who are in it to stay. */
  public boolean nearlyPaysWith(int lines) {
    return 2 * Math.max(lines, lastOfferedLines) >= frames.fewestLines();
  }

  /**
   * Adds the first lines to one frame of every channel, and a share to that of the reverberation.
   */
  public void add(int frame, Lines lines, int count, float level, float send, LineGains gains) {
    hasAdded = true;
    // As a stride begins, all members add to the newest frame, so each channel is transformed
    // anyway.
    boolean isCrowded = members > 1 && hopsIntoStride == 0 && frame == FRAMES - 1;
    if (point != null
        && !isCrowded
        && gains.period() == 1
        && point.add(frame, lines, count, level, send, gains)) {
      return;
    }
    for (int channel = 0; channel < channels; channel++) {
      if (!gains.reaches(channel)) {
        continue;
      }
      Frames.Frame target = added[frame][channel];
      if (gains.period() == 1 && channel + 1 < channels && gains.reaches(channel + 1)) {
        float gain = level * gains.real(channel)[0];
        channel++;
        target.addWith(added[frame][channel], lines, count, gain, level * gains.real(channel)[0]);
      } else {
        target.add(lines, count, level, gains, channel);
      }
    }
    for (int channel = 0; send != 0 && channel < sentChannels; channel++) {
      if (gains.reaches(channel)) {
        added[frame][channels].add(lines, count, send * level, gains, channel);
      }
    }
  }

  /** Makes samples of what has been added. It comes before this hop is read. */
  public void settle() {
    if (!hasAdded) {
      return;
    }
    if (point != null && point.sound(samples, oldestCentre, strideFrames)) {
      for (int channel = 0; channel < samples.length; channel++) {
        if (point.reaches(channel)) {
          prolong(channel);
        }
      }
    }
    for (int frame = 0; frame < FRAMES; frame++) {
      for (int channel = 0; channel < samples.length; channel++) {
        if (added[frame][channel].drain(samples[channel], oldestCentre + frame * strideFrames)) {
          prolong(channel);
        }
      }
    }
    hasAdded = false;
  }

  private void prolong(int channel) {
    hopsLeft[channel] = (FRAMES + 1) * frames.stride();
    isSilent = false;
  }

  /** Counts lines that are about to be added to every frame. */
  public void join() {
    members++;
  }

  /**
   * Counts them out, and says whether they must still be taken from the frames. The last need not.
   */
  public boolean leave() {
    if (--members == 0) {
      silence();
    }
    return members > 0;
  }

  void silence() {
    for (int channel = 0; channel < samples.length; channel++) {
      for (Frames.Frame[] frame : added) {
        frame[channel].clear();
      }
      Arrays.fill(samples[channel], 0);
      hopsLeft[channel] = 0;
    }
    if (point != null) {
      point.clear();
    }
    hasAdded = false;
    isSilent = true;
    // Whoever is still in it finds that none of the frames holds their lines.
    strides += FRAMES;
  }

  private boolean sounds(int channel) {
    return hopsLeft[channel] > 0;
  }

  /** Adds this hop's window of a channel to the start of {@code sum}. */
  public void addTo(float[] sum, int channel, float gain) {
    int from = strideStart + hopsIntoStride * hopFrames;
    Rows.addWindowed(sum, 0, window, 0, samples[channel], from, window.length, gain);
  }

  /** Ends a hop. */
  public void advance() {
    if (++hopsIntoStride < frames.stride()) {
      return;
    }
    hopsIntoStride = 0;
    strides++;
    lastOfferedLines = offeredLines;
    offeredLines = 0;
    if (!isSilent) {
      shift();
    }
  }

  /** Adds this hop to the feeds and to the reverberation, and ends it. */
  void finishHop(float[][] feeds, SendBus sends) {
    settle();
    for (int channel = 0; !isSilent && channel < channels; channel++) {
      if (sounds(channel)) {
        addTo(feeds[channel], channel, 1);
      }
    }
    if (!isSilent && sentChannels > 0 && sounds(channels)) {
      sends.add(this, channels);
    }
    advance();
  }

  private void shift() {
    isSilent = true;
    for (int channel = 0; channel < samples.length; channel++) {
      if (hopsLeft[channel] > 0) {
        float[] row = samples[channel];
        hopsLeft[channel] -= frames.stride();
        int kept = hopsLeft[channel] > 0 ? row.length - strideFrames : 0;
        System.arraycopy(row, strideFrames, row, 0, kept);
        Arrays.fill(row, kept, row.length, 0);
        isSilent &= kept == 0;
      }
    }
  }
}
