package dev.bruit.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bruit.daemon.output.capacity.Capacity;
import dev.bruit.daemon.output.capacity.Capacity.Bound;
import dev.bruit.daemon.output.capacity.MachineTrial;
import dev.bruit.daemon.output.capacity.Punctuality;
import dev.bruit.daemon.output.capacity.TypicalVoice;
import dev.bruit.engine.Kinds;
import dev.bruit.engine.bank.Grid;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchCommandTest {
  private static String report(Bound bound, boolean wasCold, Punctuality punctuality) {
    Capacity capacity = new Capacity(0.012, 12, 0.31, 20, bound);
    MachineTrial.Row row = new MachineTrial.Row(TypicalVoice.all().get(0), capacity, wasCold);
    return BenchReport.of(new MachineTrial.Result(List.of(row), punctuality), new Grid(48_000, 2));
  }

  @Test
  void itReportsOnEveryKindHoweverLittleTimeItHas() {
    Outcome outcome = Outcome.of("bench", "--seconds", 5, "--rate", 44_100, "--channels", 1);
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out())
        .contains(
            "cores", "Java ", "44100 Hz on 1 channel:", "Smallest safe period", "cannot know");
    Kinds.ALL.forEach(
        kind -> assertThat(outcome.out()).containsPattern("\\| " + kind.word() + " .*\\d %.*\\d"));
  }

  @Test
  void theReportSaysWhatEachFigureRestsOn() {
    Punctuality prompt = new Punctuality(70, 100_000, List.of(200_000L));
    assertThat(report(Bound.PROCESSOR, false, prompt))
        .contains("1.2 % | 20 ", "period: 64 frames (1.3 ms)", "0.10 ms late", "priority 70")
        .contains("\"One\" is the share of a core")
        .doesNotContain("--seconds");
    assertThat(report(Bound.MEMORY, true, prompt))
        .contains("20 fill the memory, at 31 % (cold)", "--seconds");
    assertThat(report(Bound.ESTIMATE, false, new Punctuality(0, 50_000_000, List.of(1L))))
        .contains("about 20, from 12", "--seconds", "none up to 2048", "no real-time priority");
  }

  @Test
  void flagsOutOfRangeAreRefused() {
    Outcome.of("bench", "--seconds", "NaN").assertRefused("--seconds", "5 to 3600");
    Outcome.of("bench", "--rate", 8000).assertRefused("--rate is 8000");
    Outcome.of("bench", "--channels", 0).assertRefused("--channels is 0");
  }
}
