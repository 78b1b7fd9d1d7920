package dev.bruit.engine.bank;

import dev.bruit.engine.layout.Layout;

/**
 * The time and frequency grid of the synthesizer at one sample rate. A hop lasts 0.73 ms at most,
 * and from 88.2 kHz up the transform grows with it, so that the bands keep to the audible range.
 */
public record Grid(int rate, Layout layout) {
  public static final int BANDS = 513;
  public static final int LAST_BAND = BANDS - 1;

  /** Partials fade out over this many bands at the top, so that one gliding out does not click. */
  public static final int TOP_FADE_BANDS = 4;

  /** The hops that the window of one spectrum lies across. */
  public static final int WINDOW_HOPS = 3;

  public static final int MIN_RATE = 22_050;
  public static final int MAX_RATE = 192_000;
  public static final int MAX_CHANNELS = Layout.MAX_CHANNELS;

  public Grid {
    if (rate < MIN_RATE || rate > MAX_RATE) {
      throw new IllegalArgumentException("there is no grid at " + rate + " Hz");
    }
  }

  /** With the usual layout for that many outputs. */
  public Grid(int rate, int channels) {
    this(rate, Layout.of(channels));
  }

  /** The outputs. */
  public int channels() {
    return layout.outputs();
  }

  /** The channels that voices play into. Only with headphones are they not the outputs. */
  public int feeds() {
    return layout.feeds();
  }

  /** The frames from one spectrum to the next. */
  public int hopFrames() {
    return 16 * Integer.highestOneBit(rate / MIN_RATE);
  }

  /** From the first frame of a hop to the centre of its window, where phases are taken. */
  public int windowCentreFrames() {
    return WINDOW_HOPS * hopFrames() / 2 - 1;
  }

  public int transformSize() {
    return Math.max(1024, 32 * hopFrames());
  }

  /** The distance between the centres of neighbouring bands. */
  public double bandHz() {
    return (double) rate / transformSize();
  }

  public double hopSeconds() {
    return (double) hopFrames() / rate;
  }

  /** The nearest whole number of hops. */
  public int hops(double seconds) {
    return (int) Math.round(seconds / hopSeconds());
  }

  /**
   * The first frame of the hop in which a change meant for {@code frame} belongs. It is the nearest
   * hop, because waiting for the next one would take a step past 1.5 ms.
   */
  public long nearestHopStart(long frame) {
    int hop = hopFrames();
    return Math.floorDiv(frame + hop / 2, hop) * hop;
  }
}
