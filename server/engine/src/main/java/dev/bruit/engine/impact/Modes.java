package dev.bruit.engine.impact;

import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.bank.Lines;
import dev.bruit.engine.bank.Rows;
import dev.bruit.engine.curve.Circle;
import dev.bruit.engine.curve.Pitch;
import java.util.Arrays;

/** The modes of one strike. Each is a complex number that turns and shrinks once a hop. */
final class Modes {
  /** A mode below -130 dB is set to exact zero, long before it could become denormal. */
  private static final float INAUDIBLE_POWER = 1e-13f;

  static final int STEPS_PER_SWEEP_OF_DEAD_MODES = 8;

  /** Knuth's 64-bit linear congruence, which is random enough for phases, and cheap. */
  private static final long MULTIPLIER = 6364136223846793005L;

  /** Gives two uniform shorts, as a complex number, a mean square of 1. */
  private static final float PER_SHORT = (float) (Math.sqrt(1.5) / Short.MAX_VALUE);

  final Lines lines;

  // What a hop multiplies each by.
  final float[] turnReal;
  final float[] turnImaginary;

  private final Grid grid;
  private final Body body;
  private int count;
  private int tunedCount;
  private int tunings;
  private double bandsPerHz;
  private double tunedSemitones;
  private double tunedDamping;
  private float power;
  private int steps;

  Modes(Grid grid, Body body) {
    this.grid = grid;
    this.body = body;
    lines = new Lines(body.count);
    turnReal = new float[body.count];
    turnImaginary = new float[body.count];
  }

  /** A bound on those that are alive. */
  int count() {
    return count;
  }

  float power() {
    return power;
  }

  /** What a hop leaves of each. */
  float[] keptPerHop() {
    return body.keptPerHop(tunedDamping);
  }

  /** A mode's frequency, in bands. */
  double band(int mode) {
    return body.hz[mode] * bandsPerHz;
  }

  /** Counts up with each {@link #tune}. */
  int tunings() {
    return tunings;
  }

  int tunedCount() {
    return tunedCount;
  }

  void silence() {
    Arrays.fill(lines.real, 0);
    Arrays.fill(lines.imaginary, 0);
    count = 0;
    steps = 0;
  }

  void excite(float[] amplitudes, float velocity, double damping) {
    count = body.count;
    float[] kept = body.keptPerHop(damping);
    for (int mode = 0; mode < count; mode++) {
      // The first window is centred half a hop after the moment at which the blow is heard.
      float amplitude = velocity * amplitudes[mode] * (float) Math.sqrt(kept[mode]);
      lines.real[mode] += amplitude * Circle.cos(body.startTurns[mode]);
      lines.imaginary[mode] += amplitude * Circle.sin(body.startTurns[mode]);
    }
    dropDead();
  }

  /** A blow that reaches each mode with a random size and phase. */
  void scatter(float velocity, long seed) {
    count = body.count;
    long bits = seed;
    for (int mode = 0; mode < count; mode++) {
      bits = bits * MULTIPLIER + 1;
      float size = PER_SHORT * velocity * body.amplitudes[mode];
      lines.real[mode] += size * (short) (bits >> 48);
      lines.imaginary[mode] += size * (short) (bits >> 32);
    }
  }

  /** Adds to a mode's amplitude, and leaves its phase. */
  void push(int mode, float amplitude) {
    count = Math.max(count, mode + 1);
    double real = lines.real[mode];
    double imaginary = lines.imaginary[mode];
    double size = Math.sqrt(real * real + imaginary * imaginary);
    double cos = size > 0 ? real / size : Circle.cos(body.startTurns[mode]);
    double sin = size > 0 ? imaginary / size : Circle.sin(body.startTurns[mode]);
    lines.real[mode] += (float) (amplitude * cos);
    lines.imaginary[mode] += (float) (amplitude * sin);
  }

  /** Multiplies all by one factor. */
  void damp(float kept) {
    for (int mode = 0; mode < count; mode++) {
      lines.real[mode] *= kept;
      lines.imaginary[mode] *= kept;
    }
  }

  boolean isTunedTo(double semitones, double damping) {
    return semitones == tunedSemitones && damping == tunedDamping && count <= tunedCount;
  }

  void tune(double semitones, double damping) {
    tunedSemitones = semitones;
    tunedDamping = damping;
    tunedCount = count;
    double turnsPerHz = Pitch.ratio(semitones) * grid.hopSeconds();
    float[] kept = body.keptPerHop(damping);
    for (int mode = 0; mode < count; mode++) {
      turnReal[mode] = kept[mode] * Circle.cos(body.hz[mode] * turnsPerHz);
      turnImaginary[mode] = kept[mode] * Circle.sin(body.hz[mode] * turnsPerHz);
    }
    tunings++;
    bandsPerHz = Pitch.ratio(semitones) / grid.bandHz();
    lines.tune(body.hz, bandsPerHz, 1, count);
  }

  /** Moves on by one hop. */
  void advance() {
    Rows.rotate(lines.real, lines.imaginary, turnReal, turnImaginary, count);
    steps = (steps + 1) % STEPS_PER_SWEEP_OF_DEAD_MODES;
    if (steps == 0) {
      dropDead();
    }
  }

  /** Silences those that cannot be heard, and counts the rest anew. */
  void dropDead() {
    float[] real = lines.real;
    float[] imaginary = lines.imaginary;
    int alive = 0;
    float sum = 0;
    for (int mode = 0; mode < count; mode++) {
      float modePower = real[mode] * real[mode] + imaginary[mode] * imaginary[mode];
      if (modePower < INAUDIBLE_POWER) {
        real[mode] = 0;
        imaginary[mode] = 0;
      } else {
        sum += modePower;
        alive = mode + 1;
      }
    }
    power = sum;
    count = alive;
  }
}
