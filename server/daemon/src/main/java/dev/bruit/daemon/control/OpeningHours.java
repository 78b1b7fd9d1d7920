package dev.bruit.daemon.control;

import dev.bruit.daemon.control.link.EngineLink;
import dev.bruit.daemon.realtime.Clock;
import dev.bruit.engine.voice.Voice;
import dev.bruit.parameter.DaemonAddresses;
import dev.bruit.protocol.address.Command;
import dev.bruit.protocol.calendar.Hours;
import dev.bruit.protocol.calendar.LocalTimes;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens and closes the output by the hours, or by a message that overrides them. It sets no alarm,
 * but looks at the clock in each tick, so a clock that jumps is followed at once. It is used under
 * the lock.
 */
final class OpeningHours {
  private static final Logger LOG = LoggerFactory.getLogger(OpeningHours.class);

  /** Whoever overrides the hours is waiting to hear the result. */
  private static final double OVERRIDE_FADE_SECONDS = 1;

  private static final Duration LOOK_AGAIN = Duration.ofDays(1);

  /** It ends on the clock that never steps. */
  private record Exemption(boolean isOpen, double untilSeconds) {}

  private final EngineLink link;
  private final Clock clock;
  private final Runnable onOpening;
  private Hours hours = Hours.NONE;
  private Hours.Standing standing = hours.at(Instant.EPOCH);

  /** The standing holds from the first of these to the second. */
  private Instant lookedAt = Instant.MAX;

  private Instant lookAgainAt = Instant.MIN;
  private @Nullable Exemption override;
  private boolean isOpen = true;
  private boolean hasStarted;

  OpeningHours(EngineLink link, Runnable onOpening) {
    this.link = link;
    this.onOpening = onOpening;
    clock = link.clock();
  }

  /** The first hours take effect with no fade, so that a start at night makes no sound. */
  void use(Hours next) {
    hours = clock.knowsTheDay() ? next : next.withoutSpans();
    lookAgainAt = Instant.MIN;
    standing = Hours.NONE.at(Instant.EPOCH);
    follow(hasStarted ? fadeSeconds() : 0);
    hasStarted = true;
  }

  void tick() {
    follow(fadeSeconds());
  }

  boolean mayChangeWithin(long nanos) {
    return (override != null && override.untilSeconds() - clock.seconds() <= 1e-9 * nanos)
        || (!hours.isAlwaysOpen() && !clock.now().plusNanos(nanos).isBefore(lookAgainAt));
  }

  boolean followTheClock() {
    return !hours.isAlwaysOpen();
  }

  /** Carries out {@code /hours/override}. */
  void override(Command command) {
    String state =
        DaemonAddresses.HOURS_OVERRIDE.argument(0).choices().get((int) command.numbers()[0]);
    override =
        state.equals("off")
            ? null
            : new Exemption(state.equals("open"), clock.seconds() + command.numbers()[1]);
    follow(Math.min(fadeSeconds(), OVERRIDE_FADE_SECONDS));
  }

  /** Tells a new engine, which starts open. */
  void followEngine() {
    fade(0);
  }

  void addStatus(Map<String, Object> values) {
    Instant now = clock.now();
    Optional<Instant> change = nextChange(now);
    values.put("open", isOpen ? 1 : 0);
    values.put("hours", override != null ? "override" : hours.isAlwaysOpen() ? "none" : "schedule");
    values.put("next_change", change.map(at -> LocalTimes.text(at, hours.zone())).orElse("none"));
    values.put(
        "next_change_s",
        change.map(at -> (int) Math.max(0, Duration.between(now, at).toSeconds())).orElse(-1));
    values.put("clock", clock.knowsTheDay() ? LocalTimes.text(now, hours.zone()) : "none");
  }

  private Optional<Instant> nextChange(Instant now) {
    if (override == null) {
      return standing.until();
    }
    Instant end = now.plusMillis(Math.round(1000 * (override.untilSeconds() - clock.seconds())));
    Hours.Standing then = hours.at(end);
    return then.isOpen() == override.isOpen() ? then.until() : Optional.of(end);
  }

  private void follow(double fadeSeconds) {
    if (!hours.isAlwaysOpen()) {
      lookAtTheClock();
    }
    if (override != null && clock.seconds() >= override.untilSeconds()) {
      override = null;
    }
    boolean shouldBeOpen = override != null ? override.isOpen() : standing.isOpen();
    if (shouldBeOpen == isOpen) {
      return;
    }
    isOpen = shouldBeOpen;
    fade(fadeSeconds);
    LOG.info(
        "{}{}",
        isOpen ? "open" : "closed, and so silent",
        nextChange(clock.now())
            .map(at -> " until " + LocalTimes.text(at, hours.zone()))
            .orElse(""));
    if (isOpen) {
      onOpening.run();
    }
  }

  private void lookAtTheClock() {
    Instant now = clock.now();
    if (now.isBefore(lookedAt) || !now.isBefore(lookAgainAt)) {
      standing = hours.at(now);
      lookedAt = now;
      lookAgainAt = standing.until().orElse(now.plus(LOOK_AGAIN));
    }
  }

  private double fadeSeconds() {
    return Math.max(Voice.SHORTEST_FADE_SECONDS, hours.fadeSeconds());
  }

  private void fade(double seconds) {
    link.postVital(this, link.playback().fade().to(isOpen, seconds));
  }
}
