package dev.bruit.bench.peers;

import java.util.Locale;

/**
 * The percents of a core that one member took.
 *
 * @param narrow Bruit's with 128-bit vectors
 * @param peer the fastest
 * @param fewestTimes the lowest of the {@link #times} of single passes
 * @param mostTimes the highest
 */
record Match(
    Member member, double bruit, double narrow, Entry peer, double fewestTimes, double mostTimes) {
  record Entry(String name, double percent) {}

  /** Of one pass. */
  Match(Member member, double bruit, double narrow, Entry peer) {
    this(member, bruit, narrow, peer, peer.percent() / bruit, peer.percent() / bruit);
  }

  /** Keeps the least that each program took, here or in another pass. */
  Match withPass(Match other) {
    return new Match(
        member,
        Math.min(bruit, other.bruit),
        Math.min(narrow, other.narrow),
        peer.percent() <= other.peer.percent() ? peer : other.peer,
        Math.min(fewestTimes, other.fewestTimes),
        Math.max(mostTimes, other.mostTimes));
  }

  /** How many times less CPU Bruit took than the peer. */
  double times() {
    return peer.percent() / bruit;
  }

  double narrowTimes() {
    return peer.percent() / narrow;
  }

  /** A ratio of the peer's CPU to Bruit's, in words. */
  static String verdict(double times) {
    return times >= 1 ? figure(times) + " times less" : figure(1 / times) + " times more";
  }

  /** A figure to three significant digits or so, which is more than two runs agree on. */
  static String figure(double value) {
    int decimals = value >= 100 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 3;
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
