package dev.bruit.engine.bank;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what the voices send to the reverberation, as one signal. Voices know nothing of it. They
 * add their sound to the feeds in turn, and wherever the send changes from one voice to the next,
 * the bus takes all that the feeds hold so far, times the difference. Those parts sum to each
 * voice's sound times its own send, and the direct sound is never touched.
 */
final class SendBus {
  private final int hopFrames;
  private final Spectrum spectrum;
  private final float[] overlap;

  /** The samples of feeds that hold no more than a hop, as those of headphones do. */
  private final float[] hop;

  private final float[] sent;
  private float level;

  /** The hops until the last window that was sent has ended. */
  private int hopsLeft;

  SendBus(Grid grid) {
    hopFrames = grid.hopFrames();
    // The tail hides which noise it is, so this one takes nothing from a render's seed.
    spectrum = new Spectrum(grid, new SplittableRandom(1));
    overlap = new float[Grid.WINDOW_HOPS * hopFrames];
    hop = new float[hopFrames];
    sent = new float[hopFrames];
  }

  /** Says how much is sent of whatever the first feeds are given from now on. */
  void setLevel(
      float next,
      int count,
      Spectrum[] feeds,
      float[][] samples,
      SharedNoises crowd,
      @Nullable StereoNoise stereo) {
    if (next == level) {
      return;
    }
    float gain = level - next;
    float powerGain = level * level - next * next;
    for (int feed = 0; feed < count; feed++) {
      feeds[feed].addTo(spectrum, gain, powerGain);
      Rows.addScaled(samples[feed].length == hopFrames ? hop : overlap, samples[feed], gain);
    }
    crowd.addTo(spectrum, powerGain);
    if (stereo != null) {
      stereo.addTo(spectrum, powerGain);
    }
    level = next;
    hopsLeft = Grid.WINDOW_HOPS;
  }

  float level() {
    return level;
  }

  /** Sends this hop of a lookahead's channel. */
  void add(Lookahead lookahead, int channel) {
    lookahead.addTo(overlap, channel, 1);
    hopsLeft = Grid.WINDOW_HOPS;
  }

  /** Returns this hop's samples, or nothing if no voice sends. */
  float @Nullable [] finishHop(WindowedTransform transform, Carriers carriers, int number) {
    if (hopsLeft == 0) {
      return null;
    }
    hopsLeft--;
    if (!spectrum.isEmpty()) {
      spectrum.dropNegativePower();
      spectrum.drain(transform, carriers, number).addTo(overlap);
    }
    for (int frame = 0; frame < hopFrames; frame++) {
      sent[frame] = overlap[frame] + hop[frame];
    }
    Arrays.fill(hop, 0);
    System.arraycopy(overlap, hopFrames, overlap, 0, 2 * hopFrames);
    Arrays.fill(overlap, 2 * hopFrames, overlap.length, 0);
    return sent;
  }

  void clear() {
    Arrays.fill(overlap, 0);
  }
}
