package dev.bruit.engine.bank;

import java.util.Arrays;

/** A row of values, each on its own straight way to a target, one step each hop. */
public final class Glides {
  /** Floats count exactly to 2^24, which leaves room for the longest glide after this. */
  private static final int LAST_HOP = 1 << 16;

  private final float[] values;
  private final float[] targets;
  private final float[] steps;

  /**
   * The hop at which each arrives. They are floats so that the loop is of one type, and vectorises.
   */
  private final float[] ends;

  private int hop;
  private int lastEnd;

  /** Whether all arrive at the last end, so that the row of ends need not be read. */
  private boolean endTogether;

  /** Whether {@link #hopsStraight} last found none that moves. */
  private boolean standStill;

  public Glides(int capacity) {
    values = new float[capacity];
    targets = new float[capacity];
    steps = new float[capacity];
    ends = new float[capacity];
  }

  /** Takes on, while it is new, the values and the ways of a row that is no longer. */
  public void copy(Glides other) {
    int count = other.values.length;
    System.arraycopy(other.values, 0, values, 0, count);
    System.arraycopy(other.targets, 0, targets, 0, count);
    System.arraycopy(other.steps, 0, steps, 0, count);
    System.arraycopy(other.ends, 0, ends, 0, count);
    hop = other.hop;
    lastEnd = other.lastEnd;
  }

  public float[] values() {
    return values;
  }

  /** What each gains in a hop. After {@link #hopsStraight}, it is 0 for those that stand still. */
  public float[] steps() {
    return steps;
  }

  public float target(int index) {
    return targets[index];
  }

  /** Arrives after {@code hops} calls of {@link #advance}; the first call is the earliest. */
  public void moveTo(int index, float target, int hops) {
    int duration = Math.max(1, hops);
    targets[index] = target;
    steps[index] = (target - values[index]) / duration;
    ends[index] = hop + duration;
    endTogether = false;
    if (target != values[index]) {
      lastEnd = Math.max(lastEnd, hop + duration);
    }
  }

  public void moveAll(float[] newTargets, int hops) {
    int duration = Math.max(1, hops);
    System.arraycopy(newTargets, 0, targets, 0, targets.length);
    float perHop = 1f / duration;
    for (int index = 0; index < steps.length; index++) {
      steps[index] = (targets[index] - values[index]) * perHop;
    }
    lastEnd = hop + duration;
    Arrays.fill(ends, lastEnd);
    endTogether = true;
  }

  /** Brings the first values up to date. */
  public void catchUp(int count) {
    Rows.setAlong(values, targets, steps, ends, hop, 0, count);
  }

  /**
   * Gives where the first values would be some hops from now, or ago, if they went straight on for
   * ever. It needs {@link #hopsStraight} first. The row is the spare one, or else may only be read.
   */
  public float[] extend(float[] spare, int hops, int count) {
    if (standStill) {
      return targets;
    }
    Rows.setOnLines(spare, targets, steps, ends, hop + hops, count);
    return spare;
  }

  /**
   * Whether one of the first values glides below a floor, on a straight way that is drawn out by so
   * many hops at either end. It needs {@link #hopsStraight} first.
   */
  public boolean glidesBelow(float floor, int marginHops, int count) {
    for (int index = 0; index < count; index++) {
      float step = steps[index];
      float present = targets[index] - step * (ends[index] - hop);
      if (step != 0 && Math.min(present, targets[index]) - marginHops * Math.abs(step) < floor) {
        return true;
      }
    }
    return false;
  }

  /** Whether one of the first targets is below a floor. */
  public boolean endsBelow(float floor, int count) {
    for (int index = 0; index < count; index++) {
      if (targets[index] < floor) {
        return true;
      }
    }
    return false;
  }

  /**
   * For how many hops from now all of the first values go straight on, or 0 if one takes steps
   * larger than a limit.
   */
  public int hopsStraight(float largestStep, int count) {
    float hops = Integer.MAX_VALUE;
    for (int index = 0; index < count; index++) {
      if (ends[index] <= hop) {
        // Looking back, too, it must seem always to have stood still.
        steps[index] = 0;
      } else if (steps[index] != 0) {
        hops = Math.min(hops, Math.abs(steps[index]) > largestStep ? 0 : ends[index] - hop);
      }
    }
    standStill = (int) hops == Integer.MAX_VALUE;
    return (int) hops;
  }

  /**
   * Whether any of the first values has yet to go through a range, in steps larger than a limit.
   */
  public boolean willRush(float low, float high, float largestStep, int count) {
    for (int index = 0; index < count; index++) {
      if (Math.abs(steps[index]) > largestStep
          && ends[index] > hop
          && Math.max(values[index], targets[index]) > low
          && Math.min(values[index], targets[index]) < high) {
        return true;
      }
    }
    return false;
  }

  /** Takes one step, brings the first values up to date, and says whether there was one to take. */
  public boolean advance(int count) {
    return advance(0, count);
  }

  /** The same for the values from one index up to another. */
  public boolean advance(int from, int to) {
    if (!isMoving()) {
      return false;
    }
    pass(1);
    // Measured back from the target, a long glide gathers no rounding error and ends exactly.
    if (endTogether) {
      Rows.setBefore(values, targets, steps, lastEnd - hop, from, to);
    } else {
      Rows.setAlong(values, targets, steps, ends, hop, from, to);
    }
    return true;
  }

  public boolean isMoving() {
    return hop != lastEnd;
  }

  /** Takes a few steps, and leaves the values as they were. */
  public void pass(int hops) {
    hop = Math.min(lastEnd, hop + hops);
    if (hop >= LAST_HOP) {
      for (int index = 0; index < ends.length; index++) {
        ends[index] = Math.max(0, ends[index] - hop);
      }
      lastEnd -= hop;
      hop = 0;
    }
  }
}
