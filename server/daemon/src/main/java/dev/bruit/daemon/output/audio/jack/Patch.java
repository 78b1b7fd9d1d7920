package dev.bruit.daemon.output.audio.jack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The connections of our ports, remembered from one server to the next. It follows what users
 * connect and disconnect, and plugs a port that has nothing into the sound card unless they pulled
 * that very cable. For one thread, which is not the audio thread.
 */
public final class Patch {
  /** A server that is stopping drops its connections just before it says so. */
  private static final int UPDATES_TO_FORGET = 3;

  /** A client's ports exist a while before it is active and they can be connected. */
  private static final int MOST_REFUSALS = 50;

  private record Cable(String source, String destination) {
    static Cable between(Port ours, String peer) {
      return ours.isOutput() ? new Cable(ours.name(), peer) : new Cable(peer, ours.name());
    }

    boolean fits(JackSession session) {
      return session.hasPort(source) && session.hasPort(destination);
    }
  }

  private final boolean connectToCard;
  private final Map<Cable, Integer> updatesSinceSeen = new HashMap<>();
  private final Map<Cable, Integer> refusalsOfPending = new HashMap<>();
  private final Set<Cable> unwantedDefaults = new HashSet<>();

  public Patch(boolean connectToCard) {
    this.connectToCard = connectToCard;
  }

  /** Connects a new client as the last one was. Peers that are late are connected as they come. */
  public void restore(JackSession session, JackPorts ports) {
    updatesSinceSeen.keySet().forEach(cable -> refusalsOfPending.put(cable, 0));
    updatesSinceSeen.clear();
    connectPending(session);
    update(session, ports);
  }

  /**
   * Takes note of changes, and makes the connections that are due. Call it when the server's graph
   * may have changed, and ten times a second until it {@link #isSettled}.
   */
  public void update(JackSession session, JackPorts ports) {
    updatesSinceSeen.replaceAll((cable, updates) -> updates + 1);
    for (Port port : ports.all()) {
      for (String peer : session.peersOf(port)) {
        markSeen(Cable.between(port, peer));
      }
    }
    List<Cable> defaults = connectToCard ? defaults(session, ports) : List.of();
    for (Cable cable : List.copyOf(updatesSinceSeen.keySet())) {
      if (updatesSinceSeen.remove(cable, UPDATES_TO_FORGET) && defaults.contains(cable)) {
        unwantedDefaults.add(cable);
      }
    }
    for (Cable cable : defaults) {
      if (!unwantedDefaults.contains(cable) && !isInUse(cable, ports)) {
        refusalsOfPending.putIfAbsent(cable, 0);
      }
    }
    connectPending(session);
  }

  /** Whether no cable has just been pulled, and none has just been refused. */
  public boolean isSettled() {
    return updatesSinceSeen.values().stream().allMatch(updates -> updates == 0)
        && refusalsOfPending.values().stream().allMatch(refusals -> refusals == 0);
  }

  private boolean isInUse(Cable cable, JackPorts ports) {
    boolean toInput = cable.destination().equals(ports.input().name());
    return updatesSinceSeen.keySet().stream()
        .anyMatch(
            seen ->
                toInput
                    ? seen.destination().equals(cable.destination())
                    : seen.source().equals(cable.source()));
  }

  private void connectPending(JackSession session) {
    for (Cable cable : List.copyOf(refusalsOfPending.keySet())) {
      if (!cable.fits(session)) {
        refusalsOfPending.put(cable, 0);
        continue;
      }
      if (session.connect(cable.source(), cable.destination())) {
        markSeen(cable);
      } else if (refusalsOfPending.merge(cable, 1, Integer::sum) == MOST_REFUSALS) {
        refusalsOfPending.remove(cable);
        unwantedDefaults.add(cable);
      }
    }
  }

  private void markSeen(Cable cable) {
    updatesSinceSeen.put(cable, 0);
    refusalsOfPending.remove(cable);
  }

  private static List<Cable> defaults(JackSession session, JackPorts ports) {
    List<Cable> cables = new ArrayList<>();
    List<Port> outputs = ports.outputs();
    List<String> playback = session.playbackPorts();
    // Mono goes to both sides of a stereo pair.
    for (int index = 0; index < Math.min(playback.size(), Math.max(2, outputs.size())); index++) {
      cables.add(Cable.between(outputs.get(index % outputs.size()), playback.get(index)));
    }
    session.capturePorts().stream()
        .findFirst()
        .ifPresent(capture -> cables.add(Cable.between(ports.input(), capture)));
    return cables;
  }
}
