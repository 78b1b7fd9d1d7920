package dev.bruit.engine.impact;

import dev.bruit.engine.bank.Lines;
import dev.bruit.engine.bank.Rows;
import dev.bruit.engine.bank.SteadyFrames;
import dev.bruit.engine.space.Foreseeable;

/**
 * Modes that are left to ring, as the frames of a lookahead need them. While they are played ahead,
 * the frame holds their state, and the modes themselves only take a copy now and then.
 */
final class ForeseenModes implements Foreseeable {
  /** From a full blow to silence. */
  private static final float LIFE_NEPERS = 12;

  private final Modes modes;
  private final SteadyFrames frames;
  private final Lines frame;

  // What each mode is multiplied by in a stride, and on its way into a frame.
  private final float[] strideReal;
  private final float[] strideImaginary;
  private final float[] gainReal;
  private final float[] gainImaginary;
  private int tuning = -1;

  private int strides;

  ForeseenModes(Modes modes, SteadyFrames frames) {
    this.modes = modes;
    this.frames = frames;
    int capacity = modes.turnReal.length;
    frame = new Lines(capacity);
    strideReal = new float[capacity];
    strideImaginary = new float[capacity];
    gainReal = new float[capacity];
    gainImaginary = new float[capacity];
  }

  @Override
  public int count() {
    return modes.count();
  }

  @Override
  public float power() {
    return modes.power() / 2;
  }

  /** A mode that is too short for the frames has to die first. */
  @Override
  public int hopsKnown(int bound) {
    float[] kept = modes.keptPerHop();
    boolean lasts = count() > 0 && (1 - kept[0]) * bound < LIFE_NEPERS;
    return lasts && frames.takes(kept[count() - 1]) ? Integer.MAX_VALUE : 0;
  }

  @Override
  public Lines setOut(int time, Lines spare) {
    if (tuning != modes.tunings()) {
      tune();
    }
    int count = count();
    System.arraycopy(modes.lines.real, 0, frame.real, 0, count);
    System.arraycopy(modes.lines.imaginary, 0, frame.imaginary, 0, count);
    Rows.rotate(frame.real, frame.imaginary, gainReal, gainImaginary, count);
    for (int hops = 0; hops > time + frames.stride(); hops--) {
      Rows.divide(frame.real, frame.imaginary, modes.turnReal, modes.turnImaginary, count);
    }
    return move(-1, time, spare);
  }

  @Override
  public Lines move(int by, int time, Lines spare) {
    if (by < 0) {
      Rows.divide(frame.real, frame.imaginary, strideReal, strideImaginary, count());
    } else if (by > 0) {
      Rows.rotate(frame.real, frame.imaginary, strideReal, strideImaginary, count());
      strides = (strides + 1) % Modes.STEPS_PER_SWEEP_OF_DEAD_MODES;
      if (strides == 0) {
        copyToModes();
      }
    }
    return frame;
  }

  @Override
  public void comeBack(int time) {
    int at = time;
    for (; at > 0; at -= frames.stride()) {
      Rows.divide(frame.real, frame.imaginary, strideReal, strideImaginary, count());
    }
    for (; at <= -frames.stride(); at += frames.stride()) {
      Rows.rotate(frame.real, frame.imaginary, strideReal, strideImaginary, count());
    }
    for (; at < 0; at++) {
      Rows.rotate(frame.real, frame.imaginary, modes.turnReal, modes.turnImaginary, count());
    }
    copyToModes();
  }

  private void copyToModes() {
    int count = count();
    System.arraycopy(frame.real, 0, modes.lines.real, 0, count);
    System.arraycopy(frame.imaginary, 0, modes.lines.imaginary, 0, count);
    Rows.divide(modes.lines.real, modes.lines.imaginary, gainReal, gainImaginary, count);
    modes.dropDead();
  }

  private void tune() {
    tuning = modes.tunings();
    int count = modes.tunedCount();
    float[] kept = modes.keptPerHop();
    for (int mode = 0; mode < count; mode++) {
      frames.tune(frame, mode, modes.band(mode), kept[mode]);
    }
    System.arraycopy(frame.real, 0, gainReal, 0, count);
    System.arraycopy(frame.imaginary, 0, gainImaginary, 0, count);
    System.arraycopy(modes.turnReal, 0, strideReal, 0, count);
    System.arraycopy(modes.turnImaginary, 0, strideImaginary, 0, count);
    for (int hops = 1; hops < frames.stride(); hops *= 2) {
      Rows.rotate(strideReal, strideImaginary, strideReal, strideImaginary, count);
    }
  }
}
