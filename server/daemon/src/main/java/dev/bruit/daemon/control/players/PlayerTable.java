package dev.bruit.daemon.control.players;

import dev.bruit.daemon.control.reply.Client;
import dev.bruit.daemon.store.config.Presets;
import dev.bruit.daemon.store.scene.Scene;
import dev.bruit.daemon.store.scene.VoiceState;
import dev.bruit.engine.Engine;
import dev.bruit.engine.extend.ExtendKind;
import dev.bruit.engine.impact.ImpactKind;
import dev.bruit.engine.model.ModelKind;
import dev.bruit.engine.texture.TextureKind;
import dev.bruit.engine.voice.Change;
import dev.bruit.engine.voice.Kind;
import dev.bruit.engine.voice.Voice;
import dev.bruit.parameter.DaemonAddresses;
import dev.bruit.parameter.EveryVoice;
import dev.bruit.parameter.Parameter;
import dev.bruit.parameter.VoiceKind;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.address.Command;
import dev.bruit.protocol.address.VoiceName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The named voices, and those still fading out. It is used under the lock. */
public final class PlayerTable {
  public static final int MAX_VOICES = Scene.MAX_VOICES;

  /** The engine has room for these, the named voices, and those that stand ready for MIDI. */
  private static final int MAX_FADING = Engine.MAX_VOICES - 2 * MAX_VOICES;

  /** How long a player is kept for a message that is still being prepared. */
  private static final double AWAITED_SECONDS = 1;

  private final ControlServices services;
  private final Map<VoiceName, Player<?>> players = new LinkedHashMap<>();
  private final List<Player<?>> fading = new ArrayList<>();

  /** The kinds that load sounds. Every other has the plain player. */
  private final Map<VoiceKind, Function<VoiceName, Player<?>>> loading;

  private Presets presets = Presets.builtIn();
  private Map<VoiceName, List<Command>> configured = Map.of();
  private Set<VoiceName> standing = Set.of();
  private boolean standingWasReplaced;

  public PlayerTable(ControlServices services) {
    this.services = services;
    loading =
        Map.of(
            ImpactKind.KIND, name -> new ImpactPlayer(name, services, this::presets),
            ExtendKind.KIND, name -> new ExtendPlayer(name, services),
            TextureKind.KIND, name -> new TexturePlayer(name, services),
            ModelKind.KIND, name -> new ModelPlayer(name, services, this::all));
  }

  /** The player of that name. If there is none, it is made as the configuration has it. */
  public Player<?> player(VoiceName name) {
    Player<?> player = players.get(name);
    if (player == null) {
      player = create(name);
      players.put(name, player);
      restore(player);
    }
    return player;
  }

  public boolean exists(VoiceName name) {
    Player<?> player = players.get(name);
    return player != null && player.exists();
  }

  /**
   * Sends a configuration's messages, and from then on gives each voice that is made again the
   * lasting ones among them.
   */
  public void configure(Map<VoiceName, List<Command>> lasting, Runnable sending) {
    all().stream()
        .filter(
            player ->
                !player.exists()
                    && (configured.containsKey(player.name) || lasting.containsKey(player.name)))
        .forEach(this::retire);
    // A voice that the messages make again needs the settings that they do not repeat.
    Map<VoiceName, List<Command>> settings = new HashMap<>(lasting);
    settings.keySet().retainAll(configured.keySet());
    settings.replaceAll(
        (name, all) ->
            all.stream()
                .filter(each -> each.parameter().effect() != Parameter.Effect.EVENT)
                .toList());
    configured = settings;
    sending.run();
    configured = lasting;
  }

  /**
   * The number that one place of a command's address has now, or NaN if that is not known. That of
   * an event is 0 while its voice does not exist.
   */
  public double valueOf(Command like, int place) {
    VoiceName name = like.voice();
    Parameter parameter = like.parameter();
    if (name == null) {
      return DaemonAddresses.SETTINGS.contains(parameter)
          ? services.link().setting(parameter).numbers()[0]
          : Double.NaN;
    }
    if (parameter.effect() == Parameter.Effect.EVENT) {
      return exists(name) ? Double.NaN : 0;
    }
    Player<?> player = players.get(name);
    Optional<Command> now =
        player != null
            ? player.settings.latest(like).or(() -> player.initial(parameter))
            : configured.getOrDefault(name, List.of()).stream()
                .filter(command -> command.topic().equals(like.topic()))
                .reduce((earlier, later) -> later)
                .or(() -> Command.initial(name, parameter));
    return now.filter(command -> place < command.numbers().length)
        .map(command -> (double) command.numbers()[place])
        .orElse(Double.NaN);
  }

  /** Every named player, also those that only stand ready. */
  public List<Player<?>> all() {
    return List.copyOf(players.values());
  }

  /** The voices that users have, oldest first. */
  public List<VoiceName> existing() {
    return existingPlayers().map(player -> player.name).toList();
  }

  /** Whether users have that voice. */
  public boolean has(VoiceName name) {
    Player<?> player = players.get(name);
    return player != null && player.exists();
  }

  /** Refuses the commands of one message if they name no preset, or would pass a limit. */
  public void check(List<Command> commands) throws Refusal {
    long bytes = 0;
    for (Command command : commands) {
      VoiceName name = command.voice();
      if (name == null || command.is(EveryVoice.FREE)) {
        continue;
      }
      presets.check(command);
      Player<?> player = players.get(name);
      if (player == null || !player.exists()) {
        checkRoomForAnother();
      }
      if (player == null) {
        bytes += Kind.of(name.kind()).bytes(services.link().grid());
      }
      if (Footprint.grows(command)) {
        bytes += player == null ? Footprint.ofSetting(command) : player.settings.growth(command);
      }
    }
    services.memory().checkRoomFor(bytes);
  }

  /** The player that a voice's command will go to, if there is room for it. */
  public Player<?> admit(Command command) throws Refusal {
    check(List.of(command));
    Player<?> player = player(Objects.requireNonNull(command.voice()));
    player.awaitedUntilSeconds = services.link().clock().seconds() + AWAITED_SECONDS;
    return player;
  }

  public void perform(VoiceName name, Command command, Client client) throws Refusal {
    boolean ends =
        command.parameter().priority(command.message().endsInZero()) == Parameter.Priority.ENDING;
    if (ends && configured.containsKey(name) && !exists(name)) {
      // It would bring back the very sound that it is meant to end.
      return;
    }
    if (!command.is(EveryVoice.FREE)) {
      player(name).perform(command, client);
      return;
    }
    Player<?> player = players.get(name);
    if (player != null && player.exists()) {
      player.perform(command, client);
      retire(player);
    }
  }

  /**
   * Lets go of every voice. The caller fades out those that play; the change ends those yet to
   * start.
   */
  public Change retireAll() {
    existingPlayers().toList().forEach(this::retire);
    Voice[] voices = fading.stream().map(Player::voice).toArray(Voice[]::new);
    return () -> {
      for (Voice voice : voices) {
        if (voice.life() == Voice.Life.WAITING) {
          voice.end();
        }
      }
    };
  }

  /** What a scene keeps of the voices, oldest first. */
  public List<VoiceState> states() {
    return existingPlayers().map(Player::state).toList();
  }

  /** The voices, oldest first, each with a number that tells it from others that had its name. */
  public Map<VoiceName, Long> serialNumbers() {
    Map<VoiceName, Long> numbers = new LinkedHashMap<>();
    existingPlayers().forEach(player -> numbers.put(player.name, player.serialNumber));
    return numbers;
  }

  /** A command for every value that a voice has, defaults included. */
  public List<Command> values(VoiceName name) {
    Player<?> player = players.get(name);
    return player == null ? List.of() : player.values();
  }

  /** Whether any voice waits for a file that has yet to be opened. */
  public boolean hasUnreadLoads() {
    return players.values().stream()
        .anyMatch(each -> each instanceof LoadingPlayer<?, ?> loader && loader.hasUnreadLoads());
  }

  /**
   * Builds the player for a saved voice, out of hearing. The caller crossfades to it, or forgets
   * it.
   */
  public Player<?> prepare(VoiceState state) throws Refusal {
    long bytes = Kind.of(state.name().kind()).bytes(services.link().grid());
    for (Command command : state.commands()) {
      presets.check(command);
      bytes += Footprint.ofSetting(command);
    }
    services.memory().checkRoomFor(bytes);
    return create(state.name());
  }

  /**
   * Crossfades to prepared voices, unless too many are fading already.
   *
   * @param keepsOthers whether voices of other names play on
   */
  public void crossfadeTo(
      List<Player<?>> entering, double seconds, boolean keepsOthers, Client client) throws Refusal {
    checkFading(existing().size());
    Set<VoiceName> names = entering.stream().map(player -> player.name).collect(Collectors.toSet());
    for (Player<?> player : all()) {
      if (names.contains(player.name) || (player.exists() && !keepsOthers)) {
        Voice voice = player.voice();
        services.link().postVital(player.settings, () -> voice.crossOut(seconds));
        retire(player);
      }
    }
    entering.forEach(player -> players.put(player.name, player));
    entering.forEach(player -> player.enter(seconds, client));
  }

  /** Every voice that takes processor time, those on their way out included. */
  public Map<Voice, VoiceName> sounding() {
    Map<Voice, VoiceName> voices = new LinkedHashMap<>();
    Stream.concat(players.values().stream(), fading.stream())
        .filter(player -> player.life() == Voice.Life.PLAYING)
        .forEach(player -> voices.put(player.voice(), player.name));
    return voices;
  }

  public Presets presets() {
    return presets;
  }

  public void usePresets(Presets next) {
    Presets old = presets;
    presets = next;
    players.values().forEach(player -> player.presetsChanged(old));
  }

  /** A line for each voice that cannot sound as it was asked to. */
  public List<String> lacks() {
    return existingPlayers().flatMap(player -> player.lack().stream()).toList();
  }

  /**
   * Keeps these voices built and waiting at all times. MIDI arrives on the audio thread, which
   * cannot build one.
   */
  public void keepReady(Set<VoiceName> names) {
    standing = names;
    standingWasReplaced = true;
  }

  /**
   * Whether changes prepared for the voices that stand ready have gone stale since the last call.
   */
  public boolean takeStandingWasReplaced() {
    boolean replaced = standingWasReplaced;
    standingWasReplaced = false;
    return replaced;
  }

  /** The voices that should stand ready, and have yet to be built. */
  public List<VoiceName> missing() {
    return standingWasReplaced
        ? standing.stream().filter(name -> !players.containsKey(name)).toList()
        : List.of();
  }

  public boolean hasFading() {
    return !fading.isEmpty();
  }

  /** Forgets the voices that were fading out in an engine that has stopped. */
  public void forgetFading() {
    fading.forEach(Player::forget);
    fading.clear();
  }

  /** Forgets voices that have ended, and those whose only message was a load that failed. */
  public void sweep() {
    double now = services.link().clock().seconds();
    fading.removeIf(player -> forgetIf(player, player.life() == Voice.Life.ENDED));
    players
        .values()
        .removeIf(
            player -> {
              boolean isStanding = standing.contains(player.name);
              boolean isWanted = isStanding || player.exists() || now < player.awaitedUntilSeconds;
              boolean isOver = player.life() == Voice.Life.ENDED || !isWanted;
              standingWasReplaced |= isOver && isStanding;
              return forgetIf(player, isOver);
            });
  }

  /** The work that keeps the voices supplied. It is run without the lock. */
  public List<Runnable> upkeep() {
    List<Runnable> work = new ArrayList<>();
    players.values().forEach(player -> player.upkeep().ifPresent(work::add));
    fading.forEach(player -> player.upkeep().ifPresent(work::add));
    return work;
  }

  private static boolean forgetIf(Player<?> player, boolean isOver) {
    if (isOver) {
      player.forget();
    }
    return isOver;
  }

  private Stream<Player<?>> existingPlayers() {
    return players.values().stream().filter(Player::exists);
  }

  private Player<?> create(VoiceName name) {
    Function<VoiceName, Player<?>> own = loading.get(name.kind());
    Player<?> player =
        own != null ? own.apply(name) : new Player<>(Kind.of(name.kind()), name, services);
    player.furnish(null);
    player.reckon();
    return player;
  }

  private void restore(Player<?> player) {
    List<Command> commands = configured.get(player.name);
    try {
      if (commands != null) {
        player.restore(new VoiceState(player.name, commands, Optional.empty()));
      }
    } catch (Refusal refusal) {
      services.feedback().warn(player.name + " has not got its sound back: " + refusal.reason());
    }
  }

  private void checkRoomForAnother() throws Refusal {
    if (players.size() >= MAX_VOICES && existing().size() >= MAX_VOICES) {
      throw new Refusal("there are " + MAX_VOICES + " voices, which is the limit; free one first");
    }
    checkFading(1);
  }

  private void checkFading(int more) throws Refusal {
    if (fading.size() + more > MAX_FADING) {
      throw new Refusal(fading.size() + " voices are still fading out; wait, or send /panic");
    }
  }

  private void retire(Player<?> player) {
    players.remove(player.name);
    player.retire();
    if (player.isStarted()) {
      fading.add(player);
    } else {
      player.forget();
    }
    standingWasReplaced |= standing.contains(player.name);
  }
}
