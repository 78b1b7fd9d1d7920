package dev.bruit.engine.partials;

import dev.bruit.engine.bank.Glides;
import dev.bruit.engine.bank.GlidingFrames;
import dev.bruit.engine.bank.LineRows;
import dev.bruit.engine.bank.Lookahead;
import dev.bruit.engine.bank.Rows;

/** The frequencies and amplitudes of a bank, each on its way to a target. */
final class Partials {
  /** Below this a partial fades out, or at 0 Hz it would be a constant offset. */
  private static final float FADE_HZ = 1;

  private final Glides hz;
  private final Glides amplitudes;
  private final float[] heardAmplitudes;

  private int count;

  /** Whether {@link #hopsStraight} last found one in the fade. */
  private boolean hasFaded;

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
   * What {@link #hz} would be at another hop, on their present way. It needs {@link #hopsStraight}
   * first, may use the spare row, and may only be read.
   */
  float[] hzIn(int hops, float[] spare) {
    return hz.extend(spare, hops, count);
  }

  /** The same for {@link #amplitudes}, given the frequencies at that hop. */
  float[] amplitudesIn(int hops, float[] laterHz, float[] spare) {
    float[] later = amplitudes.extend(spare, hops, count);
    if (!hasFaded) {
      return later;
    }
    LineRows.fadeLowest(spare, later, laterHz, count);
    return spare;
  }

  /**
   * For how many hops no glide ends. It is 0 if a frequency moves faster than a limit, or through
   * the fade at the bottom, whose corners a frame would round.
   */
  int hopsStraight(float mostHzPerHop) {
    int hops =
        Math.min(
            hz.hopsStraight(mostHzPerHop, count), amplitudes.hopsStraight(Float.MAX_VALUE, count));
    hasFaded = hz.endsBelow(FADE_HZ, count);
    return hz.glidesBelow(FADE_HZ, Lookahead.FRAMES * GlidingFrames.STRIDE, count) ? 0 : hops;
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
