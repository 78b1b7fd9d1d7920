package dev.bruit.engine.bank;

import dev.bruit.engine.layout.Headphones;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns each hop's spectra into samples: one inverse FFT per channel, of which only the three hops
 * around time zero are kept, weighted by a quadratic B-spline and overlap-added.
 *
 * <p>A step in amplitude is half done one hop after its hop starts, and complete after two. Images
 * of a narrow component, at multiples of the hop rate, stay below -90 dB.
 */
public final class FilterBank {
  public static final int SPARE_LINES = 4096;

  /**
   * A blow transforms every frame of its channels at once. With more, that hop would be too long.
   */
  private static final int MOST_FEEDS_AHEAD = 8;

  private final int hopFrames;
  private final WindowedTransform transform;
  private final Carriers carriers;

  private final SharedNoises crowd;
  private final @Nullable StereoNoise stereo;
  private final @Nullable Ears ears;

  // What voices play into, and what the outputs get: the same, unless ears come between.
  private final Spectrum[] feeds;
  private final float[][] feedSamples;
  private final Spectrum[] spectra;
  private final float[][] overlap;

  /** What earlier hops had left in each feed when a voice began to be metered. */
  private final float[][] tails;

  private final Bins spareBins;
  private final Lines spareLines = new Lines(SPARE_LINES);

  private final Lookahead steadyAhead;
  private final Lookahead glidingAhead;
  private boolean isMetering;
  private float powerAhead;

  private final SendBus sends;
  private final int summedFeeds;
  private long hop;

  public FilterBank(Grid grid, SplittableRandom random) {
    hopFrames = grid.hopFrames();
    transform = new WindowedTransform(grid, 1);
    carriers = new Carriers(grid);
    spareBins = new Bins(grid);
    sends = new SendBus(grid);
    summedFeeds = grid.layout().summedFeeds();

    overlap = new float[grid.channels()][Grid.WINDOW_HOPS * hopFrames];
    Supplier<Spectrum> newSpectrum = () -> new Spectrum(grid, random.split());
    feeds = Stream.generate(newSpectrum).limit(grid.feeds()).toArray(Spectrum[]::new);
    ears =
        grid.layout() instanceof Headphones headphones
            ? new Ears(grid, headphones, newSpectrum)
            : null;
    spectra = ears == null ? feeds : ears.spectra;
    crowd = new SharedNoises(grid, feeds, random.split());
    stereo = feeds.length == 2 ? new StereoNoise(grid, feeds[0], feeds[1], random.split()) : null;
    feedSamples = ears == null ? overlap : new float[grid.feeds()][hopFrames];
    tails = new float[grid.feeds()][feedSamples[0].length];
    int ahead = ears == null && feeds.length <= MOST_FEEDS_AHEAD ? feeds.length : 0;
    steadyAhead = new Lookahead(grid, new SteadyFrames(grid), ahead, Math.min(ahead, summedFeeds));
    glidingAhead =
        new Lookahead(grid, new GlidingFrames(grid), ahead, Math.min(ahead, summedFeeds));
  }

  /** Where voices add this hop's bands and partials. */
  public Spectrum spectrum(int channel) {
    return feeds[channel];
  }

  /** Present if there are just two feeds. */
  public @Nullable StereoNoise stereo() {
    return stereo;
  }

  public SharedNoises crowd() {
    return crowd;
  }

  /** Adds the first lines to every feed that they reach. */
  public void addLines(Lines lines, int count, float level, LineGains gains) {
    int period = gains.period();
    if (count < Bins.LINES_WORTH_GATHERING * period || (feeds.length == 1 && period == 1)) {
      for (int feed = 0; feed < feeds.length; feed++) {
        if (gains.reaches(feed)) {
          feeds[feed].addLines(lines, count, level, gains, feed);
        }
      }
      return;
    }
    for (int first = 0; first < period; first++) {
      spareBins.gather(lines, first, period, count);
      for (int feed = 0; feed < feeds.length; feed++) {
        if (gains.reaches(feed)) {
          feeds[feed].addBins(
              spareBins, level * gains.real(feed)[first], level * gains.imaginary(feed)[first]);
        }
      }
    }
  }

  /** The lookahead that all voices share for their modes. */
  public Lookahead steadyAhead() {
    return steadyAhead;
  }

  /** The one for their partials. */
  public Lookahead glidingAhead() {
    return glidingAhead;
  }

  /** How many hops it has finished. */
  public long hops() {
    return hop;
  }

  /** Room for one voice at a time to work out its partials. */
  public Lines spareLines() {
    return spareLines;
  }

  /** Whether {@link #samples} reaches to the end of this hop's window. Through ears it does not. */
  public boolean takesWholeWindows() {
    return ears == null;
  }

  /** Where time-domain voices add this hop's samples, from index 0. */
  public float[] samples(int channel) {
    return feedSamples[channel];
  }

  /** Says how much goes to the reverberation of all that the feeds are given from now on. */
  public void setSend(float level) {
    sends.setLevel(level, summedFeeds, feeds, feedSamples, crowd, stereo);
  }

  public float send() {
    return sends.level();
  }

  /** Makes ready to meter the first voice of a hop. */
  public void beginMetering() {
    isMetering = true;
    powerAhead = 0;
    for (int feed = 0; feed < feeds.length; feed++) {
      System.arraycopy(feedSamples[feed], 0, tails[feed], 0, tails[feed].length);
    }
  }

  public boolean isMetering() {
    return isMetering;
  }

  /** Tells the meter of lines that sound through a shared lookahead. */
  public void meterAhead(float power) {
    powerAhead += power;
  }

  /** Roughly the mean square of what this hop has been given, summed over the feeds. */
  public float meteredPower() {
    isMetering = false;
    float power = crowd.power() + powerAhead;
    for (int feed = 0; feed < feeds.length; feed++) {
      power += feeds[feed].isEmpty() ? 0 : feeds[feed].power();
      for (int frame = 0; frame < tails[feed].length; frame++) {
        float added = feedSamples[feed][frame] - tails[feed][frame];
        power += added * added / hopFrames;
      }
    }
    return power;
  }

  /** Drops all that earlier hops have left, so that a NaN does not outlast its cause. */
  public void forgetTails() {
    for (float[] sum : overlap) {
      Arrays.fill(sum, 0);
    }
    sends.clear();
    steadyAhead.silence();
    glidingAhead.silence();
    if (ears != null) {
      ears.reset();
    }
  }

  /**
   * Writes one hop of each channel, and makes ready for the next.
   *
   * @return the hop that is sent to the reverberation, if any is
   */
  public float @Nullable [] finishHop(float[][] output) {
    setSend(0);
    steadyAhead.finishHop(feedSamples, sends);
    glidingAhead.finishHop(feedSamples, sends);
    float[] sent = sends.finishHop(transform, carriers, (int) hop);
    crowd.finishHop();
    if (stereo != null) {
      stereo.finishHop();
    }
    for (int feed = 0; ears != null && feed < feeds.length; feed++) {
      ears.drain(feed, feeds[feed], feedSamples[feed], overlap);
    }
    HopSamples ofTwin = null;
    for (int channel = 0; channel < spectra.length; channel++) {
      Spectrum spectrum = spectra[channel];
      float[] sum = overlap[channel];
      boolean hasTwin =
          !spectrum.isEmpty()
              && channel + 1 < spectra.length
              && spectrum.soundsLike(spectra[channel + 1]);
      HopSamples samples =
          ofTwin != null || spectrum.isEmpty()
              ? ofTwin
              : spectrum.drain(transform, carriers, (int) hop);
      if (samples != null) {
        spectrum.clear();
        samples.addTo(sum);
      }
      ofTwin = hasTwin ? samples : null;
      System.arraycopy(sum, 0, output[channel], 0, hopFrames);
      System.arraycopy(sum, hopFrames, sum, 0, 2 * hopFrames);
      Arrays.fill(sum, 2 * hopFrames, sum.length, 0);
    }
    hop++;
    return sent;
  }
}
