package dev.bruit.engine.partials;

import dev.bruit.engine.bank.Glides;
import dev.bruit.engine.bank.LineRows;
import dev.bruit.engine.bank.Rows;

/** The frequencies and amplitudes of a bank, each on its way to a target. */
final class Partials {
  private final Glides hz;
  private final Glides amplitudes;

  /** Below 1 Hz a partial fades out, or at 0 Hz it would be a constant offset. */
  private final float[] heardAmplitudes;

  private int count;

  Partials(int capacity) {
    hz = new Glides(capacity);
    amplitudes = new Glides(capacity);
    heardAmplitudes = new float[capacity];
  }

  /** Takes on all of a bank that is no larger. */
  void copy(Partials other) {
    hz.copy(other.hz);
    amplitudes.copy(other.amplitudes);
    System.arraycopy(other.heardAmplitudes, 0, heardAmplitudes, 0, other.heardAmplitudes.length);
    count = other.count;
  }

  /** A silent partial appears at its frequency, and does not slide there. */
  void moveTo(int index, float newHz, float amplitude, int hops) {
    hz.moveTo(index, newHz, amplitudes.values()[index] == 0 ? 0 : hops);
    amplitudes.moveTo(index, amplitude, hops);
    count = Math.max(count, index + 1);
  }

  void fadeOutFrom(int first, int hops) {
    for (int index = first; index < count; index++) {
      if (amplitudes.target(index) > 0) {
        amplitudes.moveTo(index, 0, hops);
      }
    }
  }

  /** Moves on by one hop, but brings no more than the first few up to date. */
  void advance(int most) {
    while (count > 0 && amplitudes.values()[count - 1] == 0 && amplitudes.target(count - 1) == 0) {
      count--;
    }
    int wanted = Math.min(most, count);
    boolean moved = hz.advance(wanted);
    moved |= amplitudes.advance(wanted);
    if (moved) {
      LineRows.fadeLowest(heardAmplitudes, amplitudes.values(), hz.values(), wanted);
    }
  }

  /** Moves on by a few hops, and brings none up to date. */
  void pass(int hops) {
    hz.pass(hops);
    amplitudes.pass(hops);
  }

  /** Brings the rest up to date. */
  void catchUp() {
    hz.catchUp(count);
    amplitudes.catchUp(count);
    LineRows.fadeLowest(heardAmplitudes, amplitudes.values(), hz.values(), count);
  }

  /**
   * Writes what {@link #hz} and {@link #amplitudes} would be at another hop, on their present way.
   */
  void foresee(int hops, float[] intoHz, float[] intoAmplitudes) {
    hz.extend(intoHz, hops, count);
    amplitudes.extend(intoAmplitudes, hops, count);
    LineRows.keepPositive(intoHz, count);
    LineRows.fadeLowest(intoAmplitudes, intoAmplitudes, intoHz, count);
  }

  /** For how many hops no glide ends, or 0 if a frequency moves faster than a limit. */
  int hopsStraight(float mostHzPerHop) {
    return Math.min(
        hz.hopsStraight(mostHzPerHop, count), amplitudes.hopsStraight(Float.MAX_VALUE, count));
  }

  /** Whether a frequency has yet to go through a range, faster than a limit. */
  boolean willRush(double lowHz, double highHz, double mostHzPerHop) {
    return hz.willRush((float) lowHz, (float) highHz, (float) mostHzPerHop, count);
  }

  /** What each frequency gains in a hop. It needs {@link #hopsStraight} first. */
  float[] hzSteps() {
    return hz.steps();
  }

  /** Their mean square. */
  float power() {
    catchUp();
    return Rows.sumOfSquares(heardAmplitudes, count) / 2;
  }

  /** A bound on the partials that sound. */
  int count() {
    return count;
  }

  float[] hz() {
    return hz.values();
  }

  float[] amplitudes() {
    return heardAmplitudes;
  }
}
