package dev.bruit.daemon.control.mapping;

import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.map.Mapping;
import dev.bruit.protocol.map.MappingLane;
import dev.bruit.protocol.map.OscSource;
import dev.bruit.protocol.osc.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The OSC mappings at work. It is used under the controller's lock. */
final class OscMap {
  private final MappingServices services;
  private Map<String, OscRoute> bySignature = Map.of();
  private List<OscRoute> routes = List.of();

  OscMap(MappingServices services) {
    this.services = services;
  }

  List<String> addresses(int most) {
    return routes.stream()
        .filter(route -> !route.ignores())
        .limit(most)
        .map(route -> route.source().address())
        .toList();
  }

  /** Takes those mappings that listen to OSC. One that has not changed keeps its state. */
  void use(List<Mapping> mappings) {
    Map<String, OscRoute> next = new LinkedHashMap<>();
    for (Mapping mapping : mappings) {
      if (mapping.source() instanceof OscSource source) {
        OscRoute kept = bySignature.get(mapping.signature());
        next.put(
            mapping.signature(), kept != null ? kept : new OscRoute(mapping, source, services));
      }
    }
    bySignature = next;
    routes =
        next.values().stream()
            .sorted(
                Comparator.comparingInt(
                    route -> route.ignores() ? 0 : route.preparesAnEvent() ? 1 : 2))
            .toList();
  }

  /** Plays a message through every mapping that takes it, and says whether any has its address. */
  boolean take(Message message, double nowSeconds) throws Refusal {
    if (routes.isEmpty()) {
      return false;
    }
    boolean isMapped = false;
    List<Runnable> readings = new ArrayList<>(2);
    for (OscRoute route : routes) {
      if (!route.source().matches(message.address())) {
        continue;
      }
      isMapped = true;
      if (route.source().accepts(message)) {
        if (route.ignores()) {
          services.listener().outcome("ignored");
          return true;
        }
        readings.add(route.read(message, nowSeconds));
      }
    }
    if (isMapped && readings.isEmpty()) {
      services.listener().heldBack("no mapping matches its arguments");
    }
    readings.forEach(Runnable::run);
    return isMapped;
  }

  Stream<MappingLane> lanes() {
    return routes.stream().flatMap(OscRoute::lanes);
  }

  boolean ignores(Message message) {
    return routes.stream()
        .anyMatch(
            route ->
                route.ignores()
                    && route.source().matches(message.address())
                    && route.source().accepts(message));
  }

  /** Plays a message through one mapping alone, which has come too late for it. */
  void replay(Mapping mapping, Message message, double nowSeconds) {
    OscRoute route = bySignature.get(mapping.signature());
    try {
      if (route != null) {
        route.read(message, nowSeconds).run();
      }
    } catch (Refusal toldOfTheNextMessage) {
      // The target keeps its value until then.
    }
  }

  boolean needsTicks() {
    for (OscRoute route : routes) {
      if (route.needsTicks()) {
        return true;
      }
    }
    return false;
  }

  /** Lets time pass for what smooths, waits or rests. */
  void tick(double nowSeconds) {
    routes.forEach(route -> route.tick(nowSeconds));
  }
}
