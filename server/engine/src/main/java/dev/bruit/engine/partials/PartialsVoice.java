package dev.bruit.engine.partials;

import dev.bruit.engine.bank.FilterBank;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.curve.Glide;
import dev.bruit.engine.curve.Pitch;
import dev.bruit.engine.space.Foresight;
import dev.bruit.engine.voice.Change;
import dev.bruit.engine.voice.Keyboard;
import dev.bruit.engine.voice.Note;
import dev.bruit.engine.voice.Voice;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A bank of sinusoids, and notes that are transposed copies of it. */
public final class PartialsVoice extends Voice {
  private static final int MAX_PARTIALS = PartialsKind.MAX_PARTIALS;

  /** With all notes sounding, they then cost as much as the largest bank. */
  private static final int PARTIALS_PER_NOTE = MAX_PARTIALS / Keyboard.POLYPHONY;

  /** A note of an empty bank is one sinusoid, quiet enough for a chord of five. */
  private static final float PLAIN_NOTE_AMPLITUDE = 0.15f;

  /** It gains these as its timbre rises, up to the levels of a sawtooth's. */
  private static final float[] HARMONICS = {1, 2, 3, 4, 5, 6};

  private final Sinusoids[] notes = new Sinusoids[Keyboard.SLOTS];
  private final float[] tilted = new float[PARTIALS_PER_NOTE];
  private final PlacedPartials output;
  private final Keyboard keyboard;
  private final Glide pitch = control(PartialsKind.PITCH);
  private final Glide drone = control(PartialsKind.DRONE);
  private final Glide root = control(PartialsKind.ROOT);

  private boolean wasSet;
  private BankMemory playing;

  /** The control thread's: one with room for every change that it has prepared. */
  private BankMemory reserved;

  public PartialsVoice(Grid grid, SplittableRandom random) {
    super(grid);
    output = new PlacedPartials(grid, random);
    keyboard = keyboard(PartialsKind.ATTACK, PartialsKind.RELEASE);
    onPrepared(PartialsKind.SET, pairs -> toBank(pairs.length / 2, () -> setAll(pairs)));
    onPrepared(
        PartialsKind.PARTIAL,
        one -> toBank((int) one[0] + 1, () -> move((int) one[0], one[1], one[2])));
    playing = new BankMemory(grid, 0);
    reserved = playing;
    Arrays.setAll(notes, slot -> new Sinusoids(grid, PARTIALS_PER_NOTE));
  }

  private Change toBank(int size, Change change) {
    if (size > reserved.capacity) {
      reserved = new BankMemory(grid, size);
    }
    BankMemory made = reserved;
    return () -> {
      if (made.capacity > playing.capacity) {
        made.takeOver(playing);
        playing = made;
      }
      playing.foresight.beforeChange();
      change.apply();
    };
  }

  private void setAll(float[] pairs) {
    playing.partials.fadeOutFrom(pairs.length / 2, glideHops());
    for (int index = 0; index < pairs.length / 2; index++) {
      move(index, pairs[2 * index], pairs[2 * index + 1]);
    }
  }

  private void move(int index, float hz, float amplitude) {
    playing.partials.moveTo(index, hz, amplitude, glideHops());
    wasSet = true;
  }

  @Override
  protected void hush() {
    keyboard.hush();
  }

  @Override
  protected void render(FilterBank bank, boolean moved) {
    Partials partials = playing.partials;
    Foresight foresight = playing.foresight;
    if (moved) {
      foresight.beforeMove();
    }
    output.follow(placement, moved);
    if (pitch.hasMoved() || drone.value() == 0) {
      foresight.beforeChange();
    }
    double ratio = Pitch.ratio(pitch.value());
    playing.foreseen.ratio = ratio;
    int slots = keyboard.advance();
    if (foresight.render(bank.glidingAhead(), drone.value(), output.gains(), bank)) {
      if (slots > 0) {
        partials.advance(PARTIALS_PER_NOTE);
      } else {
        partials.pass(1);
        doze(foresight.idleHops());
      }
    } else {
      partials.advance(MAX_PARTIALS);
      play(
          playing.sinusoids,
          partials.hz(),
          partials.amplitudes(),
          partials.count(),
          ratio,
          drone.value(),
          bank);
    }
    for (int slot = 0; slot < slots; slot++) {
      if (keyboard.note(slot).isSounding()) {
        playNote(
            keyboard.note(slot), notes[slot], Math.min(partials.count(), PARTIALS_PER_NOTE), bank);
      }
    }
  }

  @Override
  protected void passTime(int hops) {
    playing.partials.pass(hops);
  }

  private void playNote(Note note, Sinusoids sinusoids, int count, FilterBank bank) {
    if (note.isStarting()) {
      sinusoids.restart();
    }
    float key = note.key() + pitch.value();
    float timbre = note.touch().timbre();
    Partials partials = playing.partials;
    if (wasSet) {
      double ratio = Pitch.ratio(key - root.value());
      float[] amplitudes = timbre == 0 ? partials.amplitudes() : tilt(timbre, count);
      play(sinusoids, partials.hz(), amplitudes, count, ratio, note.level(), bank);
    } else {
      int harmonics = timbre > 0 ? HARMONICS.length : 1;
      for (int i = 0; i < harmonics; i++) {
        tilted[i] = i == 0 ? 1 : timbre / HARMONICS[i];
      }
      float level = PLAIN_NOTE_AMPLITUDE * note.level();
      play(sinusoids, HARMONICS, tilted, harmonics, Pitch.keyHz(key), level, bank);
    }
  }

  /** The first amplitudes, tilted by up to 6 dB an octave, at the same power. */
  private float[] tilt(float timbre, int count) {
    Partials partials = playing.partials;
    double plainPower = 0;
    double power = 0;
    for (int i = 0; i < count; i++) {
      float plain = partials.amplitudes()[i];
      tilted[i] = (float) (plain * Math.pow(Math.max(1, partials.hz()[i]) / 1000, timbre));
      plainPower += (double) plain * plain;
      power += (double) tilted[i] * tilted[i];
    }
    float scale = power > 0 ? (float) Math.sqrt(plainPower / power) : 0;
    for (int i = 0; i < count; i++) {
      tilted[i] *= scale;
    }
    return tilted;
  }

  private void play(
      Sinusoids sinusoids,
      float[] hz,
      float[] amplitudes,
      int count,
      double ratio,
      float level,
      FilterBank bank) {
    sinusoids.advance(hz, ratio, 1, 0, count);
    if (count > 0 && level > 0) {
      sinusoids.tune(bank.spareLines(), 1, count);
      sinusoids.write(bank.spareLines(), amplitudes, count);
      bank.addLines(bank.spareLines(), count, level, output.gains());
    }
  }
}
