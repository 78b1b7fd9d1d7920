package dev.bruit.daemon.control.mapping;

import dev.bruit.daemon.control.players.ControlServices;
import dev.bruit.daemon.control.players.PlayerTable;
import dev.bruit.daemon.control.reply.Client;
import dev.bruit.daemon.store.config.Addresses;
import dev.bruit.daemon.store.config.TomlKeys;
import dev.bruit.daemon.store.config.WrittenMapping;
import dev.bruit.engine.voice.Change;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.address.Command;
import dev.bruit.protocol.address.Router;
import dev.bruit.protocol.map.Mapping;
import dev.bruit.protocol.map.MidiSource.Kind;
import dev.bruit.protocol.map.Target;
import dev.bruit.protocol.osc.AddressPattern;
import dev.bruit.protocol.osc.Message;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Maps the next MIDI control or OSC sensor that moves. It is used under the lock. */
public final class Learner {
  /** Long enough to walk to a sensor. A visitor must not be learned hours later. */
  private static final int PATIENCE_SECONDS = 120;

  /**
   * A target that is being learned.
   *
   * @param hasControl whether the control is known, and only its range is still being found
   */
  public record Progress(String target, boolean hasControl) {}

  private final ControlServices services;
  private final PlayerTable players;
  private final SavedMappings saved;
  private final OscMap oscMap;
  private final Consumer<Optional<Change>> rewire;
  private @Nullable LearnRequest request;
  private @Nullable SensorSearch search;
  private double askedSeconds;
  private @Nullable NewControl newcomer;

  /**
   * Waits for nothing yet.
   *
   * @param rewire takes up {@link #mappings}, and then makes a change that needs them
   */
  Learner(
      ControlServices services,
      PlayerTable players,
      SavedMappings saved,
      OscMap oscMap,
      Consumer<Optional<Change>> rewire) {
    this.services = services;
    this.players = players;
    this.saved = saved;
    this.oscMap = oscMap;
    this.rewire = rewire;
  }

  /** The saved mappings that are to be played. */
  List<Mapping> mappings() {
    return saved.entries().stream()
        .filter(entry -> !(newcomer instanceof NewMidiController it && it.withholds(entry.keys())))
        .map(WrittenMapping::mapping)
        .toList();
  }

  /** Whether it waits for a control, or for the range of one. */
  public boolean isLearning() {
    return request != null || newcomer != null;
  }

  Optional<Progress> progress() {
    if (request != null) {
      return Optional.of(new Progress(request.command().text(), false));
    }
    return Optional.ofNullable(newcomer)
        .filter(it -> !(it instanceof NewMidiController controller) || controller.isRanging())
        .map(it -> new Progress(it.request().command().text(), true));
  }

  /** Carries out {@code /learn} or {@code /midi/learn}. */
  public void learn(Command command, Client client) throws Refusal {
    saved.checkCanSave();
    if (command.message().size() == 2) {
      throw new Refusal("give both FROM and TO, or neither");
    }
    Target target = Target.parse(Addresses.ROUTER, command.text(), true, 1);
    if (target.command().isPresent()) {
      players.presets().check(target.command().get());
    }
    stop();
    request = new LearnRequest(command, client, target, saved, services.feedback());
    if (request.findsRange()) {
      search = new SensorSearch(RangeFinding.isStruck(target) || target.isSwitch());
      askedSeconds = now();
    }
  }

  /** Waits no longer, and takes the last control as it stands. */
  public void stop() {
    request = null;
    search = null;
    NewControl last = newcomer;
    newcomer = null;
    if (last != null) {
      last.settle();
    }
  }

  /** Hears any OSC message, and says whether it may be from the sensor that is being learned. */
  boolean hear(Message message) {
    if (newcomer instanceof NewSensor sensor) {
      return sensor.hear(message, now());
    }
    if (search == null || !isASensors(message.address()) || oscMap.ignores(message)) {
      return false;
    }
    search.hear(message, now());
    return true;
  }

  /** Hears a MIDI control move, which may be the one that a request waits for. */
  void moved(Kind kind, int channel, int number, int value) {
    LearnRequest waiting = request;
    if (waiting != null && kind != Kind.KEY_PRESSURE) {
      stop();
      learn(waiting, kind, channel, number, value);
    } else if (kind == Kind.CC && newcomer instanceof NewMidiController controller) {
      controller.hear(channel, number, value);
    }
  }

  void tick() {
    LearnRequest waiting = request;
    if (waiting != null && search != null) {
      Optional<SensorSearch.Sensor> found = search.found(now());
      if (found.isPresent()) {
        stop();
        newcomer = new NewSensor(waiting, found.get(), this::replay, now());
      } else if (now() - askedSeconds >= PATIENCE_SECONDS) {
        stop();
        waiting.refuse(
            new Refusal(
                "no sensor or control moved within "
                    + PATIENCE_SECONDS
                    + " s; the monitor shows what arrives"));
      }
    } else if (newcomer != null && !newcomer.tick(now())) {
      stop();
    }
  }

  private void learn(LearnRequest asked, Kind kind, int channel, int number, int value) {
    Target target = asked.target();
    // One program is a button. All of them together are a value, or name a scene each.
    boolean isAnyProgram =
        kind == Kind.PROGRAM && ((target.takesValue() && !target.isSwitch()) || target.usesKey());
    boolean hasNumber = kind != Kind.BEND && kind != Kind.PRESSURE && !isAnyProgram;
    TomlKeys learned =
        asked.keysFor(
            TomlKeys.NONE
                .with("from", kind.word() + (hasNumber ? " " + number : ""))
                .with("channel", channel + 1));
    if (kind == Kind.CC && target.takesValue() && !target.isSwitch() && !target.isEvent()) {
      newcomer =
          new NewMidiController(asked, learned, channel, number, value, services.link(), rewire);
    }
    asked.keep(learned, () -> asked.tell(LearnRequest.midiSourceOf(learned)));
  }

  private void replay(TomlKeys keys, Message message) {
    saved.find(keys).ifPresent(mapping -> oscMap.replay(mapping, message, now()));
  }

  /** A misspelt address of a voice must still be refused, and a pattern is no sensor's name. */
  private static boolean isASensors(String address) {
    String[] parts = address.split("/", -1);
    return address.length() <= Router.MAX_ADDRESS_LENGTH
        && !Router.isTheDaemons(address)
        && !AddressPattern.isPattern(address)
        && address.chars().noneMatch(Character::isWhitespace)
        && !(parts.length == 4
            && Addresses.ROUTER.kinds().stream().anyMatch(kind -> kind.word().equals(parts[1])));
  }

  private double now() {
    return services.link().clock().seconds();
  }
}
