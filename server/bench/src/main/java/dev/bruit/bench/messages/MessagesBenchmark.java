package dev.bruit.bench.messages;

import dev.bruit.bench.Benchmark;
import dev.bruit.bench.host.SynthDefs;
import dev.bruit.bench.host.Workspace;
import dev.bruit.bench.latency.LatencyBenchmark;
import dev.bruit.bench.live.Jack;
import dev.bruit.bench.live.Server;
import dev.bruit.bench.report.Table;
import dev.bruit.engine.bank.Grid;
import dev.bruit.protocol.osc.Message;
import dev.bruit.protocol.osc.OscEncoder;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Streams of small and of large messages at a set pace, and then a flood. */
public final class MessagesBenchmark implements Benchmark {
  private static final int SECONDS = 16;
  private static final float LEVEL = 0.1f;

  @Override
  public String name() {
    return "messages";
  }

  @Override
  public List<Table> run(Workspace workspace) throws IOException {
    float[] frame = new float[Grid.BANDS];
    Arrays.fill(frame, LEVEL);
    Object[] bus =
        Stream.concat(Stream.of(0, Grid.BANDS), Collections.nCopies(Grid.BANDS, LEVEL).stream())
            .toArray();
    Message synthDefs = SynthDefs.compile(workspace, LatencyBenchmark.class, "latency.scd");
    try (Jack jack = new Jack(workspace)) {
      Table table =
          new Table(
              "UDP for %d s at each pace, on %s. CPU is the whole process's, in percent of a core; scsynth sets as many control buses. Memory is resident, in MB, half way and at the end."
                  .formatted(SECONDS, jack.describe()),
              "stream",
              "sent",
              "lost",
              "memory",
              "CPU",
              "scsynth's CPU",
              "Bruit / scsynth",
              "target, lost");
      Pace small =
          new Pace(
              50_000, Message.of("/bands/a/band", 100, LEVEL), Message.of("/c_set", 100, LEVEL));
      Pace large =
          new Pace(1000, Message.ofNumbers("/bands/a/all", frame), Message.of("/c_setn", bus));
      addRow(table, "50,000 small messages a second", jack, small, synthDefs, true);
      addRow(table, "the same, just started", jack, small, synthDefs, false);
      addRow(
          table, "1,000 frames of 513 bands a second, just started", jack, large, synthDefs, false);
      return List.of(table, Flood.measure(jack));
    }
  }

  private record Pace(int perSecond, Message bruit, Message scsynth) {}

  private static void addRow(
      Table table, String label, Jack jack, Pace pace, Message synthDefs, boolean isWarm)
      throws IOException {
    double peerPercent;
    try (Server scsynth = Server.scsynth(jack, synthDefs)) {
      peerPercent = stream(scsynth, pace.scsynth(), pace.perSecond(), SECONDS / 2);
    }
    try (Server bruit = Server.bruit(jack)) {
      bruit.perform(List.of(Message.of("/bands/a/all", LEVEL)));
      if (isWarm) {
        bruit.awaitWarmUp();
      }
      long before = bruit.count("received");
      stream(bruit, pace.bruit(), pace.perSecond(), SECONDS / 2);
      long halfWay = bruit.process().residentMegabytes();
      double percent = stream(bruit, pace.bruit(), pace.perSecond(), SECONDS / 2);
      long atEnd = bruit.process().residentMegabytes();
      long sent = (long) SECONDS * pace.perSecond();
      // The request for the count is itself received.
      long missing = sent + 1 - (bruit.count("received") - before);
      long lost = Math.max(missing, bruit.count("dropped")) + bruit.count("rejected");
      bruit.requireLevel(LEVEL);
      table.add(
          label,
          sent,
          lost,
          halfWay + ", " + atEnd,
          percent,
          peerPercent,
          percent / peerPercent,
          Table.target((double) lost, 0, "messages"));
    }
  }

  /** Sends at an even pace, and returns the receiver's share of a core in percent. */
  private static double stream(Server server, Message message, int perSecond, int seconds)
      throws IOException {
    byte[] packet = OscEncoder.encode(message);
    long cpuBefore = cpuNanos(server);
    long start = System.nanoTime();
    for (long sent = 0; sent < (long) perSecond * seconds; sent++) {
      long early = start + sent * 1_000_000_000 / perSecond - System.nanoTime();
      if (early > 0) {
        LockSupport.parkNanos(Math.max(early, 500_000));
      }
      server.send(packet);
    }
    double elapsedSeconds = (System.nanoTime() - start) * 1e-9;
    if (elapsedSeconds > 1.05 * seconds) {
      throw new IOException("this machine could not send " + perSecond + " messages a second");
    }
    return 1e-7 * (cpuNanos(server) - cpuBefore) / elapsedSeconds;
  }

  private static long cpuNanos(Server server) {
    return ProcessHandle.of(server.process().pid())
        .orElseThrow()
        .info()
        .totalCpuDuration()
        .orElseThrow()
        .toNanos();
  }
}
