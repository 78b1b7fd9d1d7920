package dev.bruit.daemon.realtime;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The latest seconds of a signal. The audio thread writes, and any thread reads without holding it
 * up.
 */
public final class SampleRing {
  private final float[][] samples;
  private final int keptFrames;
  private final AtomicLong written = new AtomicLong();

  /**
   * Makes an empty ring.
   *
   * @param largestWrite the most frames that one call writes
   */
  public SampleRing(int channels, int keptFrames, int largestWrite) {
    this.keptFrames = keptFrames;
    samples = new float[channels][keptFrames + largestWrite];
  }

  public void write(float[][] channels, int frames) {
    int size = samples[0].length;
    int at = (int) (written.get() % size);
    int first = Math.min(frames, size - at);
    for (int channel = 0; channel < samples.length; channel++) {
      System.arraycopy(channels[channel], 0, samples[channel], at, first);
      System.arraycopy(channels[channel], first, samples[channel], 0, frames - first);
    }
    written.lazySet(written.get() + frames);
  }

  /** How many frames have ever been written. */
  public long written() {
    return written.get();
  }

  /** Copies frames that have been written, and says whether they were all still there. */
  public boolean read(long from, float[][] target, int frames) {
    int size = samples[0].length;
    int at = (int) (from % size);
    int first = Math.min(frames, size - at);
    for (int channel = 0; channel < samples.length; channel++) {
      System.arraycopy(samples[channel], at, target[channel], 0, first);
      System.arraycopy(samples[channel], 0, target[channel], first, frames - first);
    }
    // Without this, ARM may read the count before it has read the samples.
    VarHandle.acquireFence();
    return written.get() - from <= keptFrames;
  }
}
