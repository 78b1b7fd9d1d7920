package dev.bruit.engine.bank;

import java.util.Arrays;
import java.util.SplittableRandom;

/** What the voices put into one channel during one hop. */
public final class Spectrum {
  // The first to add to these in a hop overwrites them, so they are never cleared.
  private final float[] noiseReal = new float[Grid.BANDS];
  private final float[] noiseImaginary = new float[Grid.BANDS];
  private final float[] pooled = new float[Grid.BANDS];
  private boolean hasNoise;
  private boolean hasPooledNoise;

  /**
   * Until it is squared, the pool holds the amplitudes of one noise, which need no square and no
   * root.
   */
  private boolean isPoolSquared;

  private final BandNoise pooledNoise;
  private final Bins partials;
  private final FewLines fewLines;

  Spectrum(Grid grid, SplittableRandom random) {
    pooledNoise = new BandNoise(grid, Grid.BANDS, random);
    partials = new Bins(grid);
    fewLines = new FewLines(grid);
  }

  /** Adds bands of a noise that the voice also gives to other channels. */
  public void addNoise(float[] amplitudes, float gain, BandNoise noise) {
    addNoise(amplitudes, gain, noise.real(), gain, noise.imaginary());
  }

  private void addNoise(float[] sizes, float xGain, float[] x, float yGain, float[] y) {
    if (hasNoise) {
      Rows.addProduct(noiseReal, sizes, x, xGain);
      Rows.addProduct(noiseImaginary, sizes, y, yGain);
    } else {
      Rows.setProduct(noiseReal, sizes, x, xGain);
      Rows.setProduct(noiseImaginary, sizes, y, yGain);
      hasNoise = true;
    }
  }

  /**
   * Adds bands of a noise that is independent of everything else. Independent noises add as powers,
   * so one noise serves all such calls, whatever the number of voices.
   */
  public void addIndependentNoise(float[] amplitudes, float gain) {
    addIndependentNoise(amplitudes, 0, Grid.BANDS, gain);
  }

  /** The same, where only the bands from one up to another sound. */
  public void addIndependentNoise(float[] amplitudes, int from, int to, float gain) {
    if (hasPooledNoise) {
      Rows.addSquares(pool(), amplitudes, gain * gain, from, to);
    } else {
      Rows.setScaled(pooled, amplitudes, Math.abs(gain));
      hasPooledNoise = true;
      isPoolSquared = false;
    }
  }

  /** The power of its independent noises, to be added to. */
  float[] pool() {
    if (!hasPooledNoise) {
      Arrays.fill(pooled, 0);
      hasPooledNoise = true;
    } else if (!isPoolSquared) {
      Rows.setProduct(pooled, pooled, pooled, 1);
    }
    isPoolSquared = true;
    return pooled;
  }

  /**
   * Adds a narrow component, given as its complex amplitude at the window's centre.
   *
   * @param band its frequency, in bands
   */
  public void addPartial(float band, float real, float imaginary) {
    if (staysSparseWith(1)) {
      fewLines.add(band, real, imaginary);
    } else {
      partials.add(band, real, imaginary);
    }
  }

  /** Adds the first lines, each times its gain in a channel. */
  void addLines(Lines lines, int count, float level, LineGains gains, int channel) {
    if (staysSparseWith(count)) {
      fewLines.addEach(lines, count, level, gains, channel);
    } else {
      partials.addEach(lines, count, level, gains, channel);
    }
  }

  /** Adds gathered lines, times a complex gain. */
  void addBins(Bins bins, float gainReal, float gainImaginary) {
    partials.add(bins, gainReal, gainImaginary);
  }

  /** Adds what it holds to another. Either gain may be negative. */
  void addTo(Spectrum other, float gain, float powerGain) {
    if (hasNoise) {
      if (!other.hasNoise) {
        Arrays.fill(other.noiseReal, 0);
        Arrays.fill(other.noiseImaginary, 0);
        other.hasNoise = true;
      }
      Rows.addScaled(other.noiseReal, noiseReal, gain);
      Rows.addScaled(other.noiseImaginary, noiseImaginary, gain);
    }
    if (hasPooledNoise) {
      other.addPower(pool(), powerGain);
    }
    if (partials.isUsed) {
      other.partials.add(partials, gain, 0);
    }
    fewLines.spillInto(other.partials, gain);
  }

  void addPower(float[] powers, float gain) {
    Rows.addScaled(pool(), powers, gain);
  }

  /** Powers that should have cancelled may be left just below zero. */
  void dropNegativePower() {
    for (int band = 0; hasPooledNoise && band < pooled.length; band++) {
      pooled[band] = Math.abs(pooled[band]);
    }
  }

  boolean isEmpty() {
    return !needsTransform() && fewLines.isEmpty();
  }

  private boolean needsTransform() {
    return hasNoise || hasPooledNoise || partials.isUsed;
  }

  private boolean staysSparseWith(int lines) {
    return !needsTransform() && fewLines.hasRoomFor(lines);
  }

  /** Roughly the mean square of what it holds. */
  float power() {
    float noise = hasPooledNoise ? Rows.sum(pool()) : 0;
    if (hasNoise) {
      noise +=
          Rows.sumOfSquares(noiseReal, Grid.BANDS) + Rows.sumOfSquares(noiseImaginary, Grid.BANDS);
    }
    return noise / Grid.LAST_BAND + partials.power() + fewLines.power();
  }

  /** Makes the hop's samples, which hold until the next call, and starts afresh. */
  HopSamples drain(WindowedTransform target, Carriers carriers, int hop) {
    if (!needsTransform()) {
      fewLines.drain(hop);
      return fewLines;
    }
    settle();
    partials.fadeTop();
    if (hasNoise) {
      carriers.modulate(noiseReal, noiseImaginary, hop);
      if (partials.isUsed) {
        Rows.addScaled(noiseReal, partials.real, 1);
        Rows.addScaled(noiseImaginary, partials.imaginary, 1);
      }
      target.load(noiseReal, noiseImaginary);
    } else {
      target.load(partials.real, partials.imaginary);
    }
    clear();
    return target;
  }

  /**
   * Whether it is sure to give the same samples as another, as the two sides of a centred point do.
   */
  boolean soundsLike(Spectrum other) {
    return !hasPooledNoise
        && !other.hasPooledNoise
        && hasNoise == other.hasNoise
        && fewLines.holdsSameAs(other.fewLines)
        && partials.holdsSameAs(other.partials)
        && (!hasNoise
            || (Arrays.equals(noiseReal, other.noiseReal)
                && Arrays.equals(noiseImaginary, other.noiseImaginary)));
  }

  void clear() {
    hasNoise = false;
    hasPooledNoise = false;
    partials.clear();
    fewLines.clear();
  }

  /**
   * Plays its pooled power and another's, so that the two have a product in each band.
   *
   * @param products overwritten
   */
  void mixPoolWith(Spectrum other, float[] products, float[] spare) {
    Rows.takeMatrixRoots(pool(), products, other.pool(), spare);
    pooledNoise.advance();
    other.pooledNoise.advance();
    addNoise(pooled, 1, pooledNoise);
    addNoise(products, 1, other.pooledNoise);
    other.addNoise(other.pooled, 1, other.pooledNoise);
    other.addNoise(products, 1, pooledNoise);
    hasPooledNoise = false;
    other.hasPooledNoise = false;
  }

  /** Leaves all that it holds in the noise and in the bins. */
  private void settle() {
    fewLines.spillInto(partials, 1);
    if (!hasPooledNoise) {
      return;
    }
    if (isPoolSquared) {
      Rows.takeRoots(pooled);
    }
    if (hasNoise) {
      pooledNoise.advance();
      addNoise(pooled, 1, pooledNoise);
    } else {
      pooledNoise.advanceInto(noiseReal, noiseImaginary, pooled);
      hasNoise = true;
    }
  }

  /**
   * Moves the hop's content into other spectra, through a complex gain for each of them and each
   * band.
   */
  void drainInto(Spectrum[] targets, float[][] gainReal, float[][] gainImaginary) {
    settle();
    for (int i = 0; i < targets.length; i++) {
      if (hasNoise) {
        targets[i].addNoise(gainReal[i], 1, noiseReal, 1, noiseImaginary);
        targets[i].addNoise(gainImaginary[i], -1, noiseImaginary, 1, noiseReal);
      }
      if (partials.isUsed) {
        Bins sum = targets[i].partials;
        Rows.addProduct(sum.real, gainReal[i], partials.real, 1);
        Rows.addProduct(sum.real, gainImaginary[i], partials.imaginary, -1);
        Rows.addProduct(sum.imaginary, gainReal[i], partials.imaginary, 1);
        Rows.addProduct(sum.imaginary, gainImaginary[i], partials.real, 1);
        sum.isUsed = true;
      }
    }
    clear();
  }
}
