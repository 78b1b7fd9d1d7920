package dev.bruit.bench.bands;

import dev.bruit.bench.Benchmark;
import dev.bruit.bench.host.Child;
import dev.bruit.bench.host.Pause;
import dev.bruit.bench.host.SynthDefs;
import dev.bruit.bench.host.Workspace;
import dev.bruit.bench.live.Jack;
import dev.bruit.bench.live.Server;
import dev.bruit.bench.measure.Level;
import dev.bruit.bench.offline.Layout;
import dev.bruit.bench.peers.NarrowVectors;
import dev.bruit.bench.report.Table;
import dev.bruit.protocol.osc.Message;
import java.io.IOException;
import java.util.List;

/**
 * The whole live process, with its wake-ups, timers, compilers and collector. scsynth runs beside
 * it on the same server, so that both meet the same state of the machine.
 */
public final class ProcessBenchmark implements Benchmark {

  private static final int TIMED_SECONDS = 10;

  private static final double DEMO_ALLOWANCE_PERCENT = 3;
  private static final double QUIETEST_DEMO_RMS = 0.005;

  /** A process's share of a core, and how often a second its threads wake beyond one a period. */
  private record Cost(double percent, double wakeUps) {
    static Cost between(Child.Usage before, Child.Usage after) {
      double seconds = 1e-9 * (after.atNanos() - before.atNanos());
      return new Cost(
          1e-7 * (after.cpuNanos() - before.cpuNanos()) / seconds,
          (after.wakeUps() - before.wakeUps()) / seconds - (double) Jack.RATE / Jack.PERIOD_FRAMES);
    }
  }

  private record Pair(Cost bruit, Cost scsynth) {
    static Pair measure(Server bruit, Server scsynth, int seconds) throws IOException {
      Child.Usage ours = bruit.process().usage();
      Child.Usage theirs = scsynth.process().usage();
      Pause.seconds(seconds);
      return new Pair(
          Cost.between(ours, bruit.process().usage()),
          Cost.between(theirs, scsynth.process().usage()));
    }

    void addTo(Table table, String state, String target) {
      table.add(
          state,
          bruit.percent,
          scsynth.percent,
          Math.round(bruit.wakeUps),
          Math.round(scsynth.wakeUps),
          target);
    }

    String verdict(String target, double allowancePercent) {
      return target
          + (bruit.percent <= scsynth.percent + allowancePercent ? ": met" : ": **missed**");
    }
  }

  @Override
  public String name() {
    return "process";
  }

  @Override
  public List<Table> run(Workspace workspace) throws IOException {
    Message synthDefs = SynthDefs.compile(workspace, ProcessBenchmark.class, "bands.scd");
    try (Jack jack = new Jack(workspace);
        Server scsynth = Server.scsynth(jack, synthDefs)) {
      Table table =
          new Table(
              "The whole process in stereo, on %s. CPU is in percent of a core. Wake-ups are those a second beyond one a period."
                  .formatted(jack.describe()),
              "state",
              "Bruit's CPU",
              "scsynth's CPU",
              "Bruit's wake-ups",
              "scsynth's wake-ups",
              "target");
      Pair demo = demo(jack, scsynth, List.of());
      Pair narrow =
          demo(
              jack,
              scsynth,
              List.of("BRUIT_JAVA_OPTIONS=" + String.join(" ", NarrowVectors.FLAGS)));
      try (Server bruit = Server.bruit(jack)) {
        settle(bruit);
        Pair silent = Pair.measure(bruit, scsynth, TIMED_SECONDS);
        silent.addTo(table, "silent", silent.verdict("scsynth's", 0));
        demo.addTo(
            table,
            "the demo, beside a silent scsynth",
            demo.verdict("scsynth's and 3", DEMO_ALLOWANCE_PERCENT));
        narrow.addTo(table, "the demo, with 128-bit vectors", "");
        bruit.perform(List.of(Message.of("/bands/a/all", Motion.AMPLITUDE)));
        scsynth.perform(Motion.STEADY.synths(Layout.POINT));
        bruit.requireLevel(Motion.STEADY.rms());
        scsynth.requireLevel(Motion.STEADY.rms());
        Pair.measure(bruit, scsynth, TIMED_SECONDS).addTo(table, "513 steady bands", "");
        Table memory = new Table("Resident MB, while they play those bands.", "Bruit", "scsynth");
        memory.add(bruit.process().residentMegabytes(), scsynth.process().residentMegabytes());
        return List.of(table, memory);
      }
    }
  }

  private static Pair demo(Jack jack, Server scsynth, List<String> variables) throws IOException {
    try (Server bruit = Server.bruit(jack, variables, List.of("--demo"))) {
      settle(bruit);
      Pair costs = Pair.measure(bruit, scsynth, Server.DEMO_SECONDS);
      float[] heard = bruit.record(() -> Pause.seconds(5)).samples();
      if (Level.rms(heard, 0, heard.length) < QUIETEST_DEMO_RMS) {
        throw new IllegalStateException("the demo made no sound");
      }
      return costs;
    }
  }

  private static void settle(Server bruit) throws IOException {
    bruit.awaitWarmUp();
    Pause.seconds(Server.SETTLING_SECONDS);
  }
}
