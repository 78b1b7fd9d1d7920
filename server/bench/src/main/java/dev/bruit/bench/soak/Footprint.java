package dev.bruit.bench.soak;

import dev.bruit.bench.host.Child;
import dev.bruit.bench.host.Pause;
import dev.bruit.bench.host.Workspace;
import dev.bruit.bench.live.Server;
import dev.bruit.bench.measure.Distribution;
import java.io.IOException;

/** What it costs to start the daemon, and to leave it running. */
final class Footprint {
  static final int MOST_MEGABYTES = 200;

  private static final int MOST_SETTLED_MEGABYTES = 130;
  private static final int READINGS_PER_SECOND = 50;
  private static final int STARTS = 5;

  private static final int LONGEST_WARM_UP_SECONDS = 300;
  private static final int IDLE_SECONDS = 15;

  private Footprint() {}

  static Checks firstSound(Workspace workspace) throws IOException {
    double[] seconds = new double[STARTS];
    try (Jackd jackd = new Jackd(workspace)) {
      for (int start = 0; start < STARTS; start++) {
        Child ear = jackd.listen();
        ear.awaitOutput("listening");
        try (SoakedDaemon daemon = new SoakedDaemon(workspace, "--demo")) {
          seconds[start] = (Jackd.Heard.by(ear).soundNanos() - daemon.startedNanos) * 1e-9;
        }
      }
    }
    Distribution starts = new Distribution(seconds);
    Checks checks =
        new Checks(
            "From `./bruit serve --demo` to sound at its JACK port, %d times.".formatted(STARTS));
    checks.atMost("median", starts.median(), 3, "s");
    checks.note("worst", starts.worst(), "s");
    return checks;
  }

  static Checks memory(Workspace workspace) throws IOException {
    Checks checks =
        new Checks(
            "Private memory (RssAnon and VmSwap) on JACK: the highest of 50 readings a second.");
    try (Jackd jackd = new Jackd(workspace)) {
      try (SoakedDaemon daemon = new SoakedDaemon(workspace)) {
        settle(daemon, "idle", checks);
        double cpuSeconds = daemon.cpuSeconds();
        checks.atMost("idle, settled", highest(daemon, IDLE_SECONDS), MOST_SETTLED_MEGABYTES, "MB");
        double share = 100 * (daemon.cpuSeconds() - cpuSeconds) / IDLE_SECONDS;
        checks.note("CPU meanwhile, of one core", share, "%");
      }
      try (SoakedDaemon daemon = new SoakedDaemon(workspace, "--demo")) {
        settle(daemon, "the demo", checks);
        // A daemon that makes no sound would prove nothing.
        Jackd.Heard.by(jackd.listen());
        checks.atMost(
            "the demo, settled",
            highest(daemon, Server.DEMO_SECONDS),
            MOST_SETTLED_MEGABYTES,
            "MB");
        checks.note("besides: mapped files (RssFile)", daemon.megabytes("RssFile"), "MB");
        checks.note("besides: shared with jackd (RssShmem)", daemon.megabytes("RssShmem"), "MB");
      }
    }
    return checks;
  }

  private static void settle(SoakedDaemon daemon, String state, Checks checks) throws IOException {
    double highest = 0;
    int seconds = 0;
    for (; !daemon.isWarm() && seconds <= LONGEST_WARM_UP_SECONDS; seconds++) {
      highest = Math.max(highest, highest(daemon, 1));
    }
    highest = Math.max(highest, highest(daemon, Server.SETTLING_SECONDS));
    checks.atMost(state + ", the warm-up", seconds, LONGEST_WARM_UP_SECONDS, "s");
    checks.atMost(state + ", until settled", highest, MOST_MEGABYTES, "MB");
  }

  private static double highest(SoakedDaemon daemon, int seconds) throws IOException {
    long endNanos = System.nanoTime() + seconds * 1_000_000_000L;
    double highest = 0;
    while (System.nanoTime() - endNanos < 0) {
      Pause.seconds(1.0 / READINGS_PER_SECOND);
      highest = Math.max(highest, daemon.privateMegabytes());
    }
    return highest;
  }
}
