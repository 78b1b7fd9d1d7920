package dev.bruit.daemon.output.render;

import dev.bruit.daemon.control.Controller;
import dev.bruit.daemon.control.ControllerSetup;
import dev.bruit.daemon.control.players.MemoryBudget;
import dev.bruit.daemon.control.players.SoundLibrary;
import dev.bruit.daemon.control.reply.Client;
import dev.bruit.daemon.realtime.Clock;
import dev.bruit.daemon.realtime.Playback;
import dev.bruit.daemon.store.config.Addresses;
import dev.bruit.daemon.store.config.Installation;
import dev.bruit.daemon.store.scene.SceneStore;
import dev.bruit.engine.Inbox;
import dev.bruit.engine.bank.Grid;
import dev.bruit.parameter.DaemonAddresses;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.address.Router;
import dev.bruit.protocol.osc.Message;
import dev.bruit.protocol.score.Score;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives a controller and its engine from one thread, with the frame count for a clock. Loading
 * takes no score time, and the same seed gives the same samples whatever the block size.
 */
public final class Renderer {
  /** The daemon's timers, in frames: about 5 ms and 40 ms at 48 kHz. */
  private static final int TICK_FRAMES = 256;

  private static final int UPKEEP_FRAMES = 2048;

  private static final int MAX_WARNINGS = 20;

  private final Grid grid;
  private final Controller controller;
  private final Playback playback;
  private final List<Score.Line> lines;
  private final Listener listener;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final float[] heard = new float[TICK_FRAMES];
  private final float[][] played;
  private Optional<ScoreInput> input = Optional.empty();
  private int nextLine;
  private long frameOfNextLine;
  private long frame;
  private int napFrames = TICK_FRAMES;
  private boolean needsTick = true;
  private boolean needsUpkeep = true;
  private Optional<Instant> start = Optional.empty();

  /**
   * Makes ready to play a score.
   *
   * @param replies told of every answer but a refusal, which stops the render
   */
  public Renderer(
      Grid grid, long seed, SoundLibrary examples, Score score, Consumer<Message> replies) {
    this(Addresses.ROUTER, grid, seed, examples, Optional.empty(), score, replies);
  }

  /** The same, where the score may load the scenes of a state folder. It writes nothing there. */
  public Renderer(
      Router router,
      Grid grid,
      long seed,
      SoundLibrary examples,
      Optional<Path> stateFolder,
      Score score,
      Consumer<Message> replies) {
    this.grid = grid;
    lines = score.lines();
    frameOfNextLine = frameOf(0);
    played = new float[grid.channels()][TICK_FRAMES];
    listener = new Listener(replies);
    Map<String, Object> status = new TreeMap<>(Map.of("audio", "null", "rate", grid.rate()));
    controller =
        new Controller(
            grid,
            new ControllerSetup(
                router,
                seed,
                new ScoreClock(),
                examples,
                MemoryBudget.ofHeap(),
                Runnable::run,
                Optional.empty(),
                SceneStore.inMemory(stateFolder),
                ControllerSetup.Reloader.NONE,
                () -> status,
                this::keep));
    playback = controller.playbackAt(grid.rate());
    controller.onAction(this::wake);
    playback.onNews(() -> needsTick = true);
  }

  public Controller controller() {
    return controller;
  }

  /** Says when the score starts, for opening hours and times of day. It comes before the rest. */
  public void setClock(Instant moment) {
    start = Optional.of(moment);
  }

  /** Gives it an audio input, which is otherwise silent. This too comes before the rest. */
  public void setInput(ScoreInput recording) {
    input = Optional.of(recording);
    playback.knocks().setSettling(recording.settlingSeconds());
  }

  /** Sets up what a configuration asks for, before the score starts. */
  public void install(Installation installation) throws Refusal {
    controller.install(installation, listener);
    settle("the configuration");
  }

  /** Writes the next frames from the start of each channel. */
  public void render(float[][] output, int frames) throws Refusal {
    for (int done = 0; done < frames; ) {
      playDueLines();
      if (frame % (needsTick ? TICK_FRAMES : napFrames) == 0) {
        needsTick = false;
        if (controller.tick()) {
          needsTick = true;
        }
        napFrames = grid.rate() * controller.napMillis() / 1000 / TICK_FRAMES * TICK_FRAMES;
      }
      if (needsUpkeep && frame % UPKEEP_FRAMES == 0) {
        needsUpkeep = controller.upkeep();
      }
      long next = Math.min(frameOfNextLine, (frame / TICK_FRAMES + 1) * TICK_FRAMES);
      int length = (int) Math.min(frames - done, next - frame);
      input.ifPresent(recording -> recording.read(frame, heard, length));
      playback.renderOffline(heard, played, length);
      for (int channel = 0; channel < played.length; channel++) {
        System.arraycopy(played[channel], 0, output[channel], done, length);
      }
      done += length;
      frame += length;
    }
  }

  /** The first different lines that the daemon would have logged. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void wake() {
    needsTick = true;
    needsUpkeep = true;
  }

  private void keep(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  private void playDueLines() throws Refusal {
    while (frameOfNextLine <= frame) {
      Score.Line line = lines.get(nextLine++);
      frameOfNextLine = frameOf(nextLine);
      controller.receive(List.of(line.message()), listener);
      if (line.message().address().equals(DaemonAddresses.MIDI.name())) {
        // What MIDI leaves to the control side, such as a change of preset, takes no time either.
        playback.engine().inbox().apply(Inbox.CAPACITY);
        controller.tick();
      }
      settle("line " + line.number());
    }
  }

  private void settle(String place) throws Refusal {
    playback.engine().inbox().apply(Inbox.CAPACITY);
    if (listener.refusal != null) {
      throw listener.refusal.at(place);
    }
  }

  private long frameOf(int line) {
    return line == lines.size()
        ? Long.MAX_VALUE
        : grid.nearestHopStart(Math.round(lines.get(line).seconds() * grid.rate()));
  }

  private final class ScoreClock implements Clock {
    @Override
    public long nanos() {
      // As the audio thread reckons it, so that no rounding depends on the size of a block.
      return frame / grid.rate() * 1_000_000_000
          + frame % grid.rate() * 1_000_000_000 / grid.rate();
    }

    @Override
    public Instant now() {
      return start.orElse(Instant.EPOCH).plusNanos(nanos());
    }

    @Override
    public boolean knowsTheDay() {
      return start.isPresent();
    }
  }

  private static final class Listener implements Client {
    private final Consumer<Message> replies;
    private @Nullable Refusal refusal;

    Listener(Consumer<Message> replies) {
      this.replies = replies;
    }

    @Override
    public void reply(Message message) {
      if (!message.address().equals("/error")) {
        replies.accept(message);
      } else if (refusal == null) {
        refusal = new Refusal(message.text(1).orElseThrow()).at(message.text(0).orElseThrow());
      }
    }

    @Override
    public String toString() {
      return "score";
    }
  }
}
