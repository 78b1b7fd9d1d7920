package dev.bruit.engine.voice;

import dev.bruit.engine.bank.FilterBank;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.curve.Glide;
import dev.bruit.engine.space.Placement;
import dev.bruit.parameter.EveryVoice;
import dev.bruit.parameter.Parameter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One source of sound. A control thread builds it and calls {@link #prepare}; its state belongs to
 * the audio thread, which reaches it through the prepared changes and {@link #renderHop}.
 */
@SuppressWarnings("this-escape") // Its actions hold it, and none runs before it is built.
public abstract class Voice {
  /** The shortest fade that leaves no click on a low tone. */
  public static final double SHORTEST_FADE_SECONDS = 0.01;

  /** A voice waits until its first change, and never comes back once it has ended. */
  public enum Life {
    WAITING,
    PLAYING,
    ENDED
  }

  /** What a voice does with a message's numbers, on the audio thread. */
  protected interface Action {
    void take(float[] values);
  }

  protected final Grid grid;
  protected final Placement placement;
  private final Map<Parameter, Function<float[], Change>> preparers = new HashMap<>();
  private Glide[] glides = {};

  /** The first few are those that may have a step to take. */
  private Glide[] moving = {};

  private int movingCount;
  private boolean wasTouched;
  private int hopsToDoze;
  private int hopsDozed;
  private int stepHops;
  private final Glide gain = control(EveryVoice.GAIN);
  private final Glide pan = control(EveryVoice.PAN);
  private final Glide azimuth = gliding(EveryVoice.AZIMUTH.argument(0).initialNumber());
  private final Glide elevation = control(EveryVoice.ELEVATION);
  private final Glide width = control(EveryVoice.WIDTH);
  private final Glide glideSeconds = control(EveryVoice.GLIDE);
  private final NoteOrigin origin = new NoteOrigin();
  private final Glide reverb = control(EveryVoice.REVERB);
  private final Presence presence = new Presence();
  private final Meter meter = new Meter();
  private volatile Life life = Life.WAITING;

  protected Voice(Grid grid) {
    this.grid = grid;
    placement = new Placement(grid);
    on(EveryVoice.AZIMUTH, values -> turnTo(values[0]));
    on(EveryVoice.FREE, values -> fadeOut(values[0]));
    on(EveryVoice.HUSH, values -> hush());
  }

  /**
   * Prepares a change to a parameter, whose values have been validated.
   *
   * <p>A change that needs no memory of its own reads {@code values} only when it is applied. The
   * audio thread can then refill the array and apply the change again, as it does for MIDI.
   */
  public final Change prepare(Parameter parameter, float... values) {
    Function<float[], Change> preparer = preparers.get(parameter);
    if (preparer == null) {
      throw new IllegalArgumentException(
          getClass().getSimpleName() + " has no " + parameter.name());
    }
    return preparer.apply(values);
  }

  /**
   * A value that starts at a parameter's default and follows its messages, moving as it is declared
   * to. Only a constructor asks for this, or for the next six.
   */
  protected final Glide control(Parameter parameter) {
    return control(parameter, 0);
  }

  /** The same, for one of several arguments. */
  protected final Glide control(Parameter parameter, int at) {
    Glide control = gliding(parameter.argument(at).initialNumber());
    on(
        parameter,
        switch (parameter.motion()) {
          case STEPS -> values -> control.jumpTo(values[at]);
          case GLIDES -> values -> control.moveTo(values[at], glideHops());
          case SMOOTHED -> values -> smooth(control, values[at]);
        });
    return control;
  }

  /** A value that the voice's own actions move, and that advances with its controls. */
  protected final Glide gliding(float initial) {
    glides = Arrays.copyOf(glides, glides.length + 1);
    glides[glides.length - 1] = new Glide(initial);
    moving = new Glide[glides.length];
    return glides[glides.length - 1];
  }

  /** Adds to what the voice does for a parameter. */
  protected final void on(Parameter parameter, Action action) {
    onPrepared(
        parameter,
        values ->
            () -> {
              wasTouched = true;
              action.take(values);
            });
  }

  /** The same, for a change that needs memory. The control thread calls the preparer. */
  protected final void onPrepared(Parameter parameter, Function<float[], Change> preparer) {
    preparers.merge(
        parameter,
        preparer,
        (first, then) ->
            values -> Change.together(List.of(first.apply(values), then.apply(values))));
  }

  /** A keyboard that follows notes, with their tuning and their MIDI channels' expression. */
  protected final Keyboard keyboard(double attackSeconds, double releaseSeconds) {
    Keyboard keyboard = new Keyboard(grid, origin, attackSeconds, releaseSeconds);
    on(EveryVoice.NOTE, values -> keyboard.play(values[0], values[1]));
    return keyboard;
  }

  /** The same, which also follows pressure and these two times. */
  protected final Keyboard keyboard(Parameter attack, Parameter release) {
    Keyboard keyboard =
        keyboard(attack.argument(0).initialNumber(), release.argument(0).initialNumber());
    on(attack, values -> keyboard.setAttack(values[0]));
    on(release, values -> keyboard.setRelease(values[0]));
    on(EveryVoice.PRESSURE, values -> keyboard.setPressure(values[0]));
    on(EveryVoice.PRESS, values -> keyboard.press(values[0], values[1]));
    return keyboard;
  }

  /** Moves a smoothed control. A voice that knows that it is silent may take less time. */
  protected void smooth(Glide control, float target) {
    control.moveTo(target, Math.max(glideHops(), grid.hops(SHORTEST_FADE_SECONDS)));
  }

  /**
   * Adds one hop of sound. Its controls have been moved on.
   *
   * @param moved whether {@link #placement} has changed since the last hop
   */
  protected abstract void render(FilterBank bank, boolean moved);

  /** Says from {@link #render} that so many more hops need no call, unless something changes. */
  protected final void doze(int hops) {
    hopsToDoze = hops;
  }

  /** Told on waking for how many hops it has dozed. */
  protected void passTime(int hops) {}

  /** Makes sure that the next hop is rendered. */
  public final void wake() {
    hopsToDoze = 0;
    if (hopsDozed > 0) {
      passTime(hopsDozed);
      hopsDozed = 0;
    }
  }

  /** Ends every note or strike as fast as can be done without a click. */
  protected abstract void hush();

  /** Ends its strikes. Those that came during a rest would otherwise all sound as it ends. */
  protected void forgetStrikes() {}

  /** Whether a note would be heard. A kind that loads its sound has none at first. */
  public boolean hasSound() {
    return true;
  }

  /** A kind with no keyboard asks this for the pitch and the expression of a note. */
  public final NoteOrigin origin() {
    return origin;
  }

  /** Puts a new voice's controls at the values just set, so that a later glide starts there. */
  public final void settle() {
    for (Glide glide : glides) {
      if (glide.value() != glide.target() && glide.next() == glide.target()) {
        glide.jumpTo(glide.target());
        // The first hop must still see that it has moved.
        glide.moveTo(glide.target(), 1);
      }
    }
  }

  /** Says that the next change is a step along a curve, and glides for so many hops at least. */
  public final void setStepHops(int hops) {
    stepHops = hops;
  }

  /** Any thread may ask. */
  public final Life life() {
    return life;
  }

  /** Says whether the voice was still waiting. */
  public final boolean begin() {
    if (life != Life.WAITING) {
      return false;
    }
    life = Life.PLAYING;
    return true;
  }

  public final void end() {
    hopsToDoze = 0;
    life = Life.ENDED;
  }

  public final void fadeOut(double seconds) {
    wake();
    presence.leave(fadeHops(seconds));
  }

  /** Rises from silence, at equal power with a voice that does {@link #crossOut}. */
  public final void crossIn(double seconds) {
    wake();
    presence.crossIn(fadeHops(seconds));
  }

  /** Fades out and ends. */
  public final void crossOut(double seconds) {
    wake();
    presence.crossOut(fadeHops(seconds));
  }

  /** A resting voice is silent and costs nothing. It takes changes, but its time stands still. */
  public final void setResting(boolean rests) {
    forgetStrikes();
    wake();
    presence.setAwake(!rests, fadeHops(SHORTEST_FADE_SECONDS));
  }

  public final boolean isResting() {
    return presence.isResting();
  }

  public final Meter meter() {
    return meter;
  }

  /** Lets a hop pass if it has no need of {@link #renderHop}, and says whether it did. */
  public final boolean dozesOn() {
    if (hopsToDoze == 0 || mayGlide()) {
      return false;
    }
    hopsToDoze--;
    hopsDozed++;
    return true;
  }

  /** Adds one hop of sound, and says whether there is more to come. */
  public final boolean renderHop(FilterBank bank) {
    wake();
    if (presence.isResting()) {
      return !presence.isOver();
    }
    boolean moved = presence.advance();
    if (mayGlide()) {
      advanceGlides();
      moved |= gain.hasMoved() || width.hasMoved();
      moved |= pan.hasMoved() || azimuth.hasMoved() || elevation.hasMoved();
    }
    if (moved) {
      placement.set(
          gain.value() * presence.gain(),
          pan.value(),
          azimuth.value(),
          elevation.value(),
          width.value());
    }
    bank.setSend(reverb.value() == 0 ? 0 : reverb.value() * placement.monoScale());
    render(bank, moved);
    if (moved) {
      wake();
    }
    return !presence.isOver();
  }

  private boolean mayGlide() {
    return wasTouched || movingCount > 0;
  }

  private void advanceGlides() {
    Glide[] candidates = wasTouched ? glides : moving;
    int count = wasTouched ? glides.length : movingCount;
    wasTouched = false;
    movingCount = 0;
    for (int i = 0; i < count; i++) {
      if (candidates[i].advance()) {
        moving[movingCount++] = candidates[i];
      }
    }
  }

  /** A step along a curve goes the short way, so a ramp from 0 to 360 degrees circles for ever. */
  private void turnTo(float degrees) {
    if (stepHops > 0) {
      azimuth.jumpTo(degrees + (float) Math.IEEEremainder(azimuth.value() - degrees, 360));
    }
    azimuth.moveTo(degrees, glideHops());
  }

  private int fadeHops(double seconds) {
    return grid.hops(Math.max(seconds, SHORTEST_FADE_SECONDS));
  }

  protected final int glideHops() {
    return Math.max(stepHops, grid.hops(glideSeconds.value()));
  }
}
