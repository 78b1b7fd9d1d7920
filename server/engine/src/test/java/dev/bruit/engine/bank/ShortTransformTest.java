package dev.bruit.engine.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bruit.engine.measure.Signal;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortTransformTest {
  @ParameterizedTest
  @ValueSource(ints = {16, 32, 128, 256, 512, 1024, 2048, 4096})
  void itGivesTheSumOfCosines(int size) {
    SplittableRandom random = new SplittableRandom(size);
    float[] bins = new float[size + 2];
    for (int i = 0; i < bins.length; i++) {
      bins[i] = (float) random.nextDouble(-1, 1);
    }
    float[] signal = new float[size];

    ShortTransform.of(size).inverse(bins, 0, 1, 2, signal);

    double error = 0;
    double energy = 0;
    for (int time = 0; time < size; time++) {
      double sum = 0;
      for (int bin = 0; bin <= size / 2; bin++) {
        double angle = 2 * Math.PI * bin * time / size;
        sum += 2 * (bins[2 * bin] * Math.cos(angle) - bins[2 * bin + 1] * Math.sin(angle));
      }
      error += Math.pow(signal[time] - sum, 2);
      energy += sum * sum;
    }
    assertThat(Signal.decibels(error / energy)).isLessThan(-130);
  }
}
