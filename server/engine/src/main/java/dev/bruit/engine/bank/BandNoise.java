package dev.bruit.engine.bank;

import java.util.SplittableRandom;

/**
 * Independent slow complex noises of power 1, side by side, sampled once a hop. Each has a
 * root-raised-cosine spectrum that reaches one band either side of 0 Hz, so that neighbouring bands
 * add up flat. No control acts before its long filter, which therefore adds no latency.
 */
public final class BandNoise {
  private final SlowNoise real;
  private final SlowNoise imaginary;

  public BandNoise(Grid grid, int count, SplittableRandom random) {
    int hopsPerSymbol = grid.transformSize() / 2 / grid.hopFrames();
    real = new SlowNoise(count, hopsPerSymbol, random);
    imaginary = new SlowNoise(count, hopsPerSymbol, random);
  }

  /** Moves on by one hop. */
  public void advance() {
    real.advance();
    imaginary.advance();
  }

  /** The same for one reader, which gets each noise times a size. */
  void advanceInto(float[] productsReal, float[] productsImaginary, float[] sizes) {
    real.advanceInto(productsReal, sizes);
    imaginary.advanceInto(productsImaginary, sizes);
  }

  public float[] real() {
    return real.values();
  }

  public float[] imaginary() {
    return imaginary.values();
  }
}
