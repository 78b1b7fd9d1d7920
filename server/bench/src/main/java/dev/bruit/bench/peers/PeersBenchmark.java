package dev.bruit.bench.peers;

import dev.bruit.bench.Benchmark;
import dev.bruit.bench.host.Workspace;
import dev.bruit.bench.report.Table;
import dev.bruit.bench.work.Staging;
import dev.bruit.bench.work.Studio;
import dev.bruit.bench.work.Work;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The headline: the families of works beside their peers, as tables and a chart. */
public final class PeersBenchmark implements Benchmark {
  private static final Path CHART = Path.of("target", "performance.svg");

  /** Other work on the processor only ever adds time, so each program keeps its least. */
  private static final int PASSES = 3;

  private final List<Member> members;

  /** What the peers are asked for. Members that differ only in what a peer is spared share one. */
  private record Order(Work work, Staging staging) {}

  public PeersBenchmark(List<String> works) {
    members = Family.select(works);
  }

  @Override
  public String name() {
    return "peers";
  }

  @Override
  public Benchmark only(List<String> works) {
    return new PeersBenchmark(works);
  }

  @Override
  public List<Table> run(Workspace workspace) throws IOException, Refusal {
    Studio studio = Studio.open(workspace);
    List<Match> matches = play(studio);
    for (int pass = 1; pass < PASSES; pass++) {
      Iterator<Match> again = play(studio).iterator();
      matches.replaceAll(match -> match.withPass(again.next()));
    }
    List<Standing> standings = Standing.of(matches);
    if (standings.size() == Family.values().length) {
      Path chart = Path.of(System.getProperty("bruit.root")).resolve(CHART);
      Files.writeString(chart, Chart.svg(standings));
    }
    return standings.isEmpty()
        ? List.of(details(matches))
        : List.of(headline(standings), details(matches));
  }

  /** The programs take turns, so that a slow spell of the machine falls on all of them. */
  private List<Match> play(Studio studio) throws IOException, Refusal {
    Map<Order, Match.Entry> peers = new HashMap<>();
    List<Match> matches = new ArrayList<>();
    try (NarrowVectors narrow = new NarrowVectors(studio.workspace())) {
      for (Member member : members) {
        double bruit = member.bruitPercent(studio.workspace());
        Order order = new Order(member.work().plain(), member.staging().plain());
        if (!peers.containsKey(order)) {
          peers.put(order, fastestPeer(studio, order));
        }
        matches.add(new Match(member, bruit, narrow.percent(member), peers.get(order)));
      }
    }
    return matches;
  }

  private static Match.Entry fastestPeer(Studio studio, Order order) throws IOException {
    List<Match.Entry> entries = new ArrayList<>();
    for (Work.Peer peer : order.work.peers()) {
      entries.add(
          new Match.Entry(peer.name(), order.work.peerPercent(peer, studio, order.staging)));
    }
    return Collections.min(entries, Comparator.comparingDouble(Match.Entry::percent));
  }

  private static Table headline(List<Standing> standings) {
    Table table =
        new Table(
            "Bruit's CPU beside the fastest peer's. The typical member of a family has the median"
                + " ratio.",
            "family",
            "typical member",
            "its CPU",
            "with 128-bit vectors",
            "worst member",
            "its CPU",
            "with 128-bit vectors");
    for (Standing standing : standings) {
      table.add(
          standing.family().label,
          standing.typical().member().label(),
          "**" + Match.verdict(standing.typical().times()) + "**",
          Match.verdict(standing.typical().narrowTimes()),
          standing.worst().member().label(),
          Match.verdict(standing.worst().times()),
          Match.verdict(standing.worst().narrowTimes()));
    }
    return table;
  }

  private static Table details(List<Match> matches) {
    Table table =
        new Table(
            "Percent of one core at 48 kHz, with no audio device: for each program, the least of "
                + PASSES
                + " passes.",
            "name",
            "work",
            "Bruit",
            "fastest peer",
            "its CPU",
            "times less",
            "in single passes",
            "target",
            "Bruit, 128-bit",
            "times less, 128-bit");
    for (Match match : matches) {
      table.add(
          "`" + match.member().name() + "`",
          match.member().label(),
          Match.figure(match.bruit()),
          match.peer().name(),
          Match.figure(match.peer().percent()),
          Match.figure(match.times()),
          Match.figure(match.fewestTimes()) + " to " + Match.figure(match.mostTimes()),
          target(match),
          Match.figure(match.narrow()),
          Match.figure(match.narrowTimes()));
    }
    return table;
  }

  private static String target(Match match) {
    double target = match.member().target();
    return target == 0
        ? ""
        : Words.number(target) + (match.times() >= target ? ": met" : ": **missed**");
  }
}
