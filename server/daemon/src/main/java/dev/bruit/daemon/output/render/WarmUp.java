package dev.bruit.daemon.output.render;

import dev.bruit.daemon.host.jvm.Compilers;
import dev.bruit.engine.Kinds;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.voice.Kind;
import dev.bruit.parameter.VoiceKind;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Plays sound into nowhere until the JVM has compiled its code: what is in use before the audio
 * starts, and the rest afterwards. Cold code is up to 70 times slower than compiled code, and its
 * first call loads classes, which the audio thread should never do.
 */
public final class WarmUp {
  /** A machine that is still compiling by then does better to sound. */
  static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

  /** Sets another patience before the sound, for those who prefer a quick start to a clean one. */
  private static final String PATIENCE_PROPERTY = "bruit.warmUpSeconds";

  /**
   * With the last round, enough for what runs once a hop to be called as often as the optimising
   * compiler asks. Each further one would give it more of the control side to compile, which sound
   * does not need.
   */
  private static final int FIRST_ROUNDS = 2;

  /** A round plays at least this many voices of each kind. */
  private static final int VOICES_PER_KIND = 2;

  /** Clients may soon add to what is configured. */
  private static final int FEWEST_VOICES = 4;

  /** The share of a period that a callback may take. */
  private static final double EASY_LOAD = 1 / 3.0;

  /** Enough for the optimising compiler to take the way of a message, which a fast stream needs. */
  private static final int STREAM_BURSTS = 200;

  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** While the audio plays, the warm-up rests up to this many times as long as it works. */
  private static final int REST_PER_WORK = 3;

  private final Grid grid;
  private final List<Kind<?>> all;
  private final BooleanSupplier isCompiling;
  private final LongSupplier nanoClock;
  private final Set<VoiceKind> warm = ConcurrentHashMap.newKeySet();
  private final Set<Kind<?>> acquainted = ConcurrentHashMap.newKeySet();
  private volatile boolean isOver;

  /** When the work in hand stops waiting for the compilers. */
  private long deadlineNanos;

  public WarmUp(Grid grid) {
    this(grid, Kinds.ALL, new Compilers()::areBusy, System::nanoTime);
  }

  WarmUp(Grid grid, List<Kind<?>> all, BooleanSupplier isCompiling, LongSupplier nanoClock) {
    this.grid = grid;
    this.all = all;
    this.isCompiling = isCompiling;
    this.nanoClock = nanoClock;
  }

  /**
   * Warms some kinds and the way of a message, at full speed. The audio must wait for this. A
   * machine that plays the voices with ease before the optimising compiler has come to them does
   * not wait for that compiler.
   *
   * @param voices the kind of each voice that is in use
   * @param onProgress called often, for as long as the work advances
   */
  public void beforeSound(List<Kind<?>> voices, Runnable onProgress) {
    List<Kind<?>> inUse = voices.stream().distinct().toList();
    long seconds = Long.getLong(PATIENCE_PROPERTY, TimeUnit.NANOSECONDS.toSeconds(PATIENCE_NANOS));
    deadlineNanos = nanoClock.getAsLong() + TimeUnit.SECONDS.toNanos(seconds);
    WarmUpPlayer player = new WarmUpPlayer(grid, nanoClock, nanos -> onProgress.run());
    // A client may ask for any kind at once, unless it has to wait for a load.
    player.skim(
        all.stream().filter(kind -> inUse.contains(kind) || !WarmUpScore.loads(kind)).toList());
    player.converse(1);
    acquaint(player, inUse);
    double timesAsMany =
        (double) Math.max(FEWEST_VOICES, voices.size())
            / (VOICES_PER_KIND * Math.max(1, inUse.size()));
    if (mayGoOn() && timesAsMany * player.load() > EASY_LOAD && finish(player, inUse, onProgress)) {
      warm.addAll(inUse);
    }
  }

  /**
   * Warms loading, every other kind, and fast streams. It works in short steps, and only while the
   * compilers rest, so that together they need one core and leave another to sound and messages. A
   * low priority would not do: at each pause of the collector the audio thread waits for all
   * others.
   */
  public void duringSound() {
    try {
      deadlineNanos = nanoClock.getAsLong() + PATIENCE_NANOS;
      WarmUpLoads.run(grid, () -> awaitCompilers(() -> {}));
      WarmUpPlayer player = new WarmUpPlayer(grid, nanoClock, this::rest);
      for (Kind<?> kind : all) {
        if (isCold(kind)) {
          deadlineNanos = nanoClock.getAsLong() + PATIENCE_NANOS;
          if (!acquainted.contains(kind)) {
            acquaint(player, List.of(kind));
          }
          finish(player, List.of(kind), () -> {});
          warm.add(kind);
        }
      }
      deadlineNanos = nanoClock.getAsLong() + PATIENCE_NANOS;
      player.converse(isOver ? 0 : STREAM_BURSTS);
    } finally {
      isOver = true;
    }
  }

  /** Whether its code may yet become much faster. Any thread may ask. */
  public boolean isCold(VoiceKind kind) {
    return !isOver && !warm.contains(kind);
  }

  /** Leaves the rest undone. Any thread may call it. */
  public void stop() {
    isOver = true;
  }

  /** Takes their code through the first compiler. */
  private void acquaint(WarmUpPlayer player, List<Kind<?>> kinds) {
    for (int round = 0; round < FIRST_ROUNDS && mayGoOn(); round++) {
      player.play(kinds);
    }
    if (mayGoOn()) {
      acquainted.addAll(kinds);
    }
  }

  /** Says whether the compilers came to the end of their work in time. */
  private boolean finish(WarmUpPlayer player, List<Kind<?>> kinds, Runnable onProgress) {
    // The last round counts only the code that has been through the first compiler by then.
    awaitCompilers(onProgress);
    if (mayGoOn()) {
      player.play(kinds);
      awaitCompilers(onProgress);
    }
    return mayGoOn();
  }

  private void rest(long workedNanos) {
    LockSupport.parkNanos(Math.min(LOOK_NANOS, REST_PER_WORK * workedNanos));
    awaitCompilers(() -> {});
  }

  private void awaitCompilers(Runnable onProgress) {
    while (isCompiling.getAsBoolean() && mayGoOn()) {
      onProgress.run();
      LockSupport.parkNanos(LOOK_NANOS);
    }
  }

  private boolean mayGoOn() {
    return !isOver && nanoClock.getAsLong() - deadlineNanos < 0;
  }
}
