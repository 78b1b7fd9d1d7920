package dev.bruit.daemon.cli;

import dev.bruit.daemon.output.capacity.Capacity;
import dev.bruit.daemon.output.capacity.MachineTrial;
import dev.bruit.daemon.output.capacity.Punctuality;
import dev.bruit.engine.bank.Grid;
import java.util.List;
import java.util.OptionalInt;

/** What {@code bruit bench} found, as Markdown that also reads well on a terminal. */
final class BenchReport {
  private static final String ROW = "| %-8s | %-27s | %7s | %-28s |\n";

  private static final String UNKNOWN =
      """
      This cannot know:
      - what a sound card, its driver or a sound server adds. None was used.
      - what other work on this machine took from it. Stop that first if the load average above is high.
      - how hot the machine gets in an hour, or which stalls come only now and then.
      - what your own voices cost. Width, blur, reverberation and more notes add to these.
      - whether other cores keep up with messages, loads and the renewal of endless sounds.
      Watch `load` and `xruns` in `bruit status` while your own work plays.
      """;

  private BenchReport() {}

  static String of(MachineTrial.Result result, Grid grid) {
    return voices(result.rows(), grid) + "\n" + period(result.punctuality(), grid) + "\n" + UNKNOWN;
  }

  private static String voices(List<MachineTrial.Row> rows, Grid grid) {
    StringBuilder text =
        new StringBuilder(
            "Voices of one kind that fit in %s of a core, at %d Hz on %d channel%s:\n\n"
                .formatted(
                    percent(Capacity.ROOMY_LOAD),
                    grid.rate(),
                    grid.channels(),
                    grid.channels() == 1 ? "" : "s"));
    String headings = ROW.formatted("kind", "each voice", "one", "voices");
    text.append(headings).append(headings.replaceAll("[^|\n]", "-"));
    for (MachineTrial.Row row : rows) {
      text.append(
          ROW.formatted(
              row.voice().kind().word(),
              row.voice().label(),
              percent(row.capacity().loadOfOne()),
              count(row.capacity()) + (row.wasCold() ? " (cold)" : "")));
    }
    text.append(
        """

        "One" is the share of a core with a single voice, and includes what all voices share. "At" is the
        share with as many as the limit of voices or the memory allows.
        """);
    if (rows.stream()
        .anyMatch(row -> row.wasCold() || row.capacity().bound() == Capacity.Bound.ESTIMATE)) {
      text.append(
          """

          Time ran short. "About" is reckoned from fewer voices. "Cold" code was still being
          compiled, and may hold many more. Give it longer with --seconds.
          """);
    }
    return text.toString();
  }

  private static String count(Capacity capacity) {
    return switch (capacity.bound()) {
      case PROCESSOR -> Integer.toString(capacity.voices());
      case ESTIMATE -> "about " + capacity.voices() + ", from " + capacity.tried();
      case MEMORY -> capacity.voices() + " fill the memory, at " + percent(capacity.load());
      case LIMIT -> "all " + capacity.voices() + ", at " + percent(capacity.load());
    };
  }

  private static String period(Punctuality trial, Grid grid) {
    OptionalInt safe = trial.safePeriodFrames(grid.rate());
    int frames = safe.orElse(Punctuality.LONGEST_PERIOD_FRAMES);
    return """
    Smallest safe period: %s%d frames (%.1f ms), with one voice each of %s.
    The audio thread woke at most %.2f ms late, and took at most %.2f ms for such a period.
    %s
    """
        .formatted(
            safe.isPresent() ? "" : "none up to ",
            frames,
            1000.0 * frames / grid.rate(),
            String.join(", ", MachineTrial.SCENE),
            1e-6 * trial.latestWakingNanos(),
            1e-6 * trial.slowestNanos(frames),
            trial.priority() > 0
                ? "It had real-time priority " + trial.priority() + "."
                : "It had no real-time priority, which may allow a shorter one; see `bruit"
                    + " doctor`.");
  }

  private static String percent(double share) {
    return (share < 0.1 ? "%.1f %%" : "%.0f %%").formatted(100 * share);
  }
}
