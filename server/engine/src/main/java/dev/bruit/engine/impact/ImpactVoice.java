package dev.bruit.engine.impact;

import dev.bruit.engine.bank.FilterBank;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.curve.Glide;
import dev.bruit.engine.space.ModeGains;
import dev.bruit.engine.voice.Change;
import dev.bruit.engine.voice.Voice;
import dev.bruit.parameter.EveryVoice;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A struck object. Earlier strikes ring on, with the modes that they were struck with. */
public final class ImpactVoice extends Voice {
  /** Full damping shortens every decay 16 times, and the opposite lengthens it as much. */
  private static final double DAMPING_NEPERS = Math.log(16);

  private final Strikes strikes = new Strikes();
  private final ModeGains gains;
  private final Glide blur = control(ImpactKind.BLUR);
  private final Glide damping = control(ImpactKind.DAMPING);
  private final Glide hardness = control(ImpactKind.HARDNESS);
  private final Glide pitch = control(ImpactKind.PITCH);
  private @Nullable Body body;
  private final Glide sweep = control(ImpactKind.SWEEP);
  private final Glide root = control(ImpactKind.ROOT);
  private final Glide noise = control(ImpactKind.NOISE);
  private final Glide variety = control(ImpactKind.VARIETY);
  private final Glide rub = control(ImpactKind.RUB);
  private final Glide roughness = control(ImpactKind.ROUGHNESS);
  private final Manner manner = new Manner();
  private final Hit hit = new Hit();
  private final AttackShape noAttack = manner.shape;
  private final SplittableRandom contactRandom;
  private boolean gainsAreStale = true;
  private float usedDamping = Float.NaN;

  // One and the same, as the control side and as the audio thread know it.
  private @Nullable Contact preparedContact;
  private @Nullable Contact contact;

  /** The voice is silent until it is given modes. */
  public ImpactVoice(Grid grid, SplittableRandom random) {
    super(grid);
    gains = new ModeGains(grid, random);
    contactRandom = random.split();
    on(ImpactKind.HIT, values -> hit(values[0], values[1]));
    on(EveryVoice.NOTE, values -> hit(values[1] / 127, origin().pitch(values[0]) - root.value()));
    onPrepared(ImpactKind.MODES, this::prepareModes);
    onPrepared(ImpactKind.PHASES, this::preparePhases);
    onPrepared(ImpactKind.ENVELOPE, this::prepareEnvelope);
    onPrepared(ImpactKind.RUB, values -> prepareContact());
  }

  private Change prepareModes(float[] triples) {
    Body next = new Body(grid, triples);
    return () -> {
      body = next;
      manner.shape = noAttack;
    };
  }

  private Change preparePhases(float[] degrees) {
    float[] kept = degrees.clone();
    return () -> {
      if (body != null) {
        body.setPhases(kept);
      }
    };
  }

  private Change prepareEnvelope(float[] rows) {
    AttackShape shape = new AttackShape(rows);
    Change change = () -> manner.shape = shape;
    return shape.isEmpty() ? change : Change.together(List.of(prepareContact(), change));
  }

  private Change prepareContact() {
    Contact made =
        preparedContact == null ? new Contact(grid, strikes, contactRandom) : preparedContact;
    preparedContact = made;
    return () -> contact = made;
  }

  private void hit(float velocity, float semitones) {
    if (body == null || velocity == 0 || Float.isNaN(semitones)) {
      return;
    }
    Strike strike = strikes.claim(body, semitones, sweep.value(), origin().channel());
    if (strike != null) {
      manner.hardness = Math.max(0, Math.min(1, hardness.next() + strike.timbre() / 2));
      manner.noise = noise.next();
      body.setHardness(manner.hardness);
      hit.velocity = velocity;
      hit.semitones = semitones;
      hit.sweepSemitones = sweep.value();
      hit.hardness = manner.hardness;
      hit.variety = variety.value();
      hit.channel = origin().channel();
      float[] amplitudes =
          contact == null || manner.shape.isEmpty()
              ? body.amplitudes
              : contact.strike(body, manner, hit);
      strike.excite(
          amplitudes, velocity * manner.shape.firstVelocity, dampingFactor(damping.next()));
    }
  }

  @Override
  protected void hush() {
    rub.jumpTo(0);
    forgetStrikes();
  }

  @Override
  protected void forgetStrikes() {
    strikes.hush(origin().channel());
    if (contact != null) {
      contact.attacks.hush(origin().channel());
      contact.rub.hush();
    }
  }

  @Override
  protected void render(FilterBank bank, boolean moved) {
    gainsAreStale |= blur.hasMoved() || moved;
    if (strikes.isEmpty() && isUntouched()) {
      doze(Integer.MAX_VALUE);
      return;
    }
    if (gainsAreStale || blur.value() > 0) {
      strikes.beforeMove();
      gains.update(placement, blur.value());
      gainsAreStale = false;
    }
    if (damping.value() != usedDamping) {
      usedDamping = damping.value();
      manner.damping = dampingFactor(usedDamping);
    }
    if (contact != null && body != null) {
      manner.hardness = hardness.value();
      manner.noise = noise.value();
      contact.rub.drive(body, manner, rub.value(), roughness.value());
      contact.render(pitch.value(), manner, placement, gains, bank);
    }
    strikes.render(pitch.value(), manner.damping, gains, bank);
    if (isUntouched()) {
      doze(strikes.idleHops());
    }
  }

  private boolean isUntouched() {
    return contact == null || (contact.isSilent() && rub.isZero());
  }

  private static double dampingFactor(float damping) {
    return Math.exp(DAMPING_NEPERS * damping);
  }
}
