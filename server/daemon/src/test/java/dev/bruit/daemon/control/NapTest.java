package dev.bruit.daemon.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bruit.daemon.Desk;
import dev.bruit.daemon.Studio;
import org.junit.jupiter.api.Test;

/**
 * That it wakes in time is shown by the tests of each feature, as the desk naps like the daemon.
 */
class NapTest {
  private final Desk desk = new Desk(Studio.MONO, Studio.NOISE);

  private long ticksIn(double seconds) {
    long before = desk.ticks();
    desk.play(seconds);
    return desk.ticks() - before;
  }

  private void assertThatItNaps() {
    desk.play(0.1);
    assertThat(ticksIn(1)).isBetween(3L, 5L);
  }

  @Test
  void itNapsInSilenceAndUnderASoundThatIsLeftAlone() {
    assertThatItNaps();
    desk.send("/wind/a/intensity 0.5");
    assertThatItNaps();
    assertThat(desk.controller.upkeep()).isFalse();
    assertThat(desk.controller.publish()).isFalse();
  }

  @Test
  void midiFromTheAudioThreadWakesItInTheSamePeriod() {
    assertThatItNaps();
    desk.midi(0x90, 60, 100);
    assertThat(ticksIn(0.001)).isOne();
    assertThatItNaps();
  }

  @Test
  void itNapsUntilABundleIsNear() {
    desk.sendIn(2, "/wind/a/intensity 0.5");
    assertThatItNaps();
    assertThat(ticksIn(0.9)).isGreaterThan(100);
    assertThatItNaps();
  }

  @Test
  void itNapsBetweenRareEventsAndMoreBrieflyUnderACurve() {
    desk.configure("map = [{from = 'every 60', to = '/impact/a/hit'}]");
    assertThatItNaps();
    desk.configure("map = [{from = 'sine 60', to = '/wind/a/intensity'}]");
    desk.play(0.1);
    assertThat(ticksIn(1)).isBetween(45L, 51L);
  }

  @Test
  void itNapsBrieflyWhileAVoiceFades() {
    desk.send("/wind/a/intensity 0.5").play(0.1);
    desk.send("/wind/a/free 1.5").play(0.1);
    assertThat(ticksIn(1)).isBetween(45L, 51L);
    desk.play(0.5);
    assertThatItNaps();
  }

  @Test
  void anEndlessSoundKeepsItsWorkerAwakeAndASubscriberThePublisher() {
    desk.send("/extend/a/load noise", "/subscribe /wind/a/*").finishSlowWork();
    assertThat(desk.controller.upkeep()).isTrue();
    assertThat(desk.controller.publish()).isTrue();
  }
}
