package dev.bruit.engine.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PooledNoiseTest {
  private final Grid grid = new Grid(48_000, 1);

  @Test
  void oneNoiseGivesTheSameSamplesAsTwoThatShareItsPower() {
    float[] amplitudes = new float[Grid.BANDS];
    for (int band = 40; band < 300; band++) {
      amplitudes[band] = 0.001f * band;
    }
    Spectrum alone = new Spectrum(grid, new SplittableRandom(1));
    Spectrum shared = new Spectrum(grid, new SplittableRandom(1));
    for (int hop = 0; hop < 20; hop++) {
      alone.addIndependentNoise(amplitudes, 40, 300, -0.5f);
      shared.addIndependentNoise(amplitudes, 40, 300, 0.3f);
      shared.addIndependentNoise(amplitudes, 40, 300, 0.4f);

      float[] expected = drain(shared, hop);

      assertThat(Rows.sumOfSquares(expected, expected.length)).isGreaterThan(0.01f);
      assertThat(drain(alone, hop)).containsExactly(expected, within(1e-6f));
    }
  }

  private float[] drain(Spectrum spectrum, int hop) {
    float[] samples = new float[Grid.WINDOW_HOPS * grid.hopFrames()];
    spectrum.drain(new WindowedTransform(grid, 1), new Carriers(grid), hop).addTo(samples);
    return samples;
  }
}
