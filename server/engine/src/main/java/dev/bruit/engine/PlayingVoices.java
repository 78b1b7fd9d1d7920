package dev.bruit.engine;

import dev.bruit.engine.bank.FilterBank;
import dev.bruit.engine.voice.Change;
import dev.bruit.engine.voice.Voice;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The voices that are playing. It belongs to the audio thread. */
final class PlayingVoices {
  private final Voice[] voices = new Voice[Engine.MAX_VOICES];
  private final AtomicReference<@Nullable RuntimeException> fault;
  private int count;
  private @Nullable LongSupplier surveyClock;
  private int surveyed;
  private boolean isSuspicious;

  /** Made beforehand, as the audio thread may not allocate. */
  private final RuntimeException notFinite = new ArithmeticException("its samples were not finite");

  PlayingVoices(AtomicReference<@Nullable RuntimeException> fault) {
    this.fault = fault;
  }

  /** Applies a change to a voice, which starts playing if this is its first. */
  void apply(Voice voice, Change change) {
    if (voice.begin()) {
      if (count < voices.length) {
        voices[count++] = voice;
      } else {
        voice.end();
      }
    }
    voice.wake();
    try {
      change.apply();
    } catch (RuntimeException e) {
      remove(voice, e);
    }
  }

  void fadeOutAll(double seconds) {
    for (int i = 0; i < count; i++) {
      voices[i].fadeOut(seconds);
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Starts or, with no clock, ends a survey: each hop meters one voice, in turn. */
  void survey(@Nullable LongSupplier nanoClock) {
    surveyClock = nanoClock;
    for (int i = 0; i < count; i++) {
      voices[i].meter().reset();
    }
  }

  /** Meters one more voice in the next hop, in search of one whose samples are not finite. */
  void suspect() {
    isSuspicious = true;
  }

  void renderHop(FilterBank bank) {
    Voice metered = (surveyClock != null || isSuspicious) && count > 0 ? meterNext(bank) : null;
    isSuspicious = false;
    boolean anyEnded = metered != null && metered.life() != Voice.Life.PLAYING;
    for (int i = 0; i < count; i++) {
      Voice voice = voices[i];
      if (voice != metered && !voice.dozesOn()) {
        render(voice, bank);
        anyEnded |= voice.life() != Voice.Life.PLAYING;
      }
    }
    if (anyEnded) {
      dropEnded();
    }
  }

  private void dropEnded() {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (voices[i].life() == Voice.Life.PLAYING) {
        voices[kept++] = voices[i];
      }
    }
    Arrays.fill(voices, kept, count, null);
    count = kept;
  }

  /** It goes first, so whatever the bank then holds is its own. */
  private Voice meterNext(FilterBank bank) {
    surveyed = (surveyed + 1) % count;
    Voice voice = voices[surveyed];
    voice.wake();
    bank.beginMetering();
    long started = nanos();
    render(voice, bank);
    long nanos = nanos() - started;
    float power = bank.meteredPower();
    voice.meter().record(power, nanos);
    if (!Float.isFinite(power)) {
      remove(voice, notFinite);
    }
    return voice;
  }

  private long nanos() {
    return surveyClock == null ? 0 : surveyClock.getAsLong();
  }

  private void render(Voice voice, FilterBank bank) {
    try {
      if (voice.life() == Voice.Life.PLAYING && !voice.renderHop(bank)) {
        voice.end();
      }
    } catch (RuntimeException e) {
      remove(voice, e);
    }
  }

  /** A fault in one voice costs that voice, and the others play on. */
  private void remove(Voice voice, RuntimeException cause) {
    voice.end();
    fault.set(cause);
  }
}
