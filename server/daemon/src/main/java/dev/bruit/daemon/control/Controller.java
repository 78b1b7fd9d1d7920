package dev.bruit.daemon.control;

import dev.bruit.daemon.control.job.BackgroundJobs;
import dev.bruit.daemon.control.job.ControlLock;
import dev.bruit.daemon.control.link.EngineLink;
import dev.bruit.daemon.control.players.ControlServices;
import dev.bruit.daemon.control.players.PlayerTable;
import dev.bruit.daemon.control.reply.Client;
import dev.bruit.daemon.control.reply.Counters;
import dev.bruit.daemon.control.reply.Feedback;
import dev.bruit.daemon.control.subscription.Publisher;
import dev.bruit.daemon.output.record.Recording;
import dev.bruit.daemon.realtime.Playback;
import dev.bruit.daemon.store.config.Installation;
import dev.bruit.daemon.store.config.Subnet;
import dev.bruit.daemon.store.scene.Scene;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.voice.Voice;
import dev.bruit.parameter.DaemonAddresses;
import dev.bruit.parameter.VoiceKind;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.address.Command;
import dev.bruit.protocol.address.Router;
import dev.bruit.protocol.osc.AddressPattern;
import dev.bruit.protocol.osc.Bundle;
import dev.bruit.protocol.osc.Message;
import dev.bruit.protocol.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The way in for every message, from any thread. One lock guards the whole control side. Whatever
 * one call changes reaches the audio thread as one step.
 */
public final class Controller {
  /** The longest that {@link #tick} may be put off. */
  private static final int NAP_MILLIS = 250;

  /** Generators are prepared a margin ahead, so this leaves their tick half of it to run late. */
  private static final int SHORT_NAP_MILLIS = 20;

  /** How soon opening hours notice that the time of day has jumped. */
  private static final int CLOCK_NAP_MILLIS = 50;

  private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

  /** What is due within this time is at hand. It leaves a nap ample room to run late. */
  private static final long AT_HAND_NANOS = TimeUnit.MILLISECONDS.toNanos(2 * NAP_MILLIS);

  /** A scheduled bundle is prepared this long before the audio thread needs it: several ticks. */
  private static final long MARGIN_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

  /** More than a frame of bands, with its indices. */
  private static final int LONG_LIST = 2 * Grid.BANDS;

  private final ControlLock lock = new ControlLock(this::finishAction);
  private final Router router;
  private final Feedback feedback;
  private final EngineLink link;
  private final BackgroundJobs jobs;
  private final PlayerTable players;
  private final Dispatcher dispatcher;
  private final Publisher publisher;
  private volatile boolean stopped;
  private volatile int napMillis = NAP_MILLIS;
  private volatile Runnable onAction = () -> {};

  public Controller(Grid grid, ControllerSetup setup) {
    router = setup.router();
    feedback = new Feedback(setup.warnings());
    link = new EngineLink(grid, setup.seed(), setup.clock(), feedback.counters);
    jobs = new BackgroundJobs(setup.workers(), lock, feedback);
    ControlServices services =
        new ControlServices(lock, link, jobs, feedback, setup.sounds(), setup.memory());
    players = new PlayerTable(services);
    dispatcher = new Dispatcher(setup, services, players);
    publisher = new Publisher(services, players, dispatcher.subscriptions);
    flush();
  }

  public ControlView view() {
    return new ControlView(lock, router, link, feedback, players, dispatcher);
  }

  public Router router() {
    return router;
  }

  public Counters counters() {
    return feedback.counters;
  }

  /**
   * What the audio device should call. At a new rate, that is a new engine with the same voices and
   * settings. The old one must have stopped, and only one thread at a time may ask.
   */
  public Playback playbackAt(int rate) {
    if (rate != lock.call(link::grid).rate()) {
      Playback next = lock.call(() -> link.plan(rate)).get();
      lock.run(() -> dispatcher.changeTo(next));
      // One voice at a time, so that messages get their turns at the lock.
      lock.call(players::all).forEach(player -> lock.run(player::followEngine));
      lock.run(dispatcher.mappings::wireMidi);
    }
    return lock.call(link::playback);
  }

  /**
   * Says how long a frame takes from the audio thread to the loudspeaker. Time tags allow for it.
   */
  public void setOutputLatency(double seconds) {
    lock.call(link::playback).setOutputLatency(seconds);
  }

  /** Puts shedding off, for a while, when a voice sounds whose kind the test finds cold. */
  public void spareFromShedding(Predicate<VoiceKind> isCold) {
    lock.run(() -> dispatcher.overload.spare(isCold));
  }

  /** Changes to another installation, with no gap in the sound. */
  public void install(Installation installation, Client client) {
    lock.run(() -> dispatcher.install(installation, client));
  }

  /** Takes messages that should have their effect together, in order, at once. */
  public void receive(List<Message> messages, Client client) {
    feedback.counters.received.addAndGet(messages.size());
    anticipate(messages);
    lock.run(
        () -> {
          dispatcher.subscriptions.heardFrom(client);
          take(messages, client);
        });
  }

  /** Takes a bundle, and plays it at its time. */
  public void receive(Bundle bundle, Client client) {
    feedback.counters.received.addAndGet(bundle.messages().size());
    anticipate(bundle.messages());
    lock.run(() -> takeOrSchedule(bundle, client));
  }

  /** Answers a packet that could not be read at all. */
  public void receiveMalformed(Refusal refusal, Client client) {
    feedback.counters.received.incrementAndGet();
    lock.run(
        () -> {
          feedback.monitor.arrived(client::toString);
          feedback.refuse("/", refusal, client);
          feedback.monitor.end();
        });
  }

  /** Takes a MIDI channel message that did not arrive on the audio thread. */
  public void receiveMidi(int status, int data1, int data2) {
    Command command = Command.of(null, DaemonAddresses.MIDI, status, data1, data2);
    lock.run(() -> dispatcher.playMidi(command));
  }

  /**
   * Names what to do after anything that may give work to {@link #tick}, {@link #publish} or {@link
   * #upkeep}. It runs under the lock.
   */
  public void onAction(Runnable action) {
    onAction = action;
  }

  /**
   * Lets time pass: for the schedule, the mappings and {@code /sync}. Call it every few
   * milliseconds while it says that something is at hand. Otherwise it can wait for {@link
   * #onAction}, {@link Playback#onNews} or {@link #napMillis}.
   */
  public boolean tick() {
    return lock.call(
        () -> {
          long horizon = horizonNanos();
          // What is played now may leave work for the next tick.
          boolean wasAtHand = isAnythingAtHand(horizon);
          link.engine().takeFault().ifPresent(e -> LOG.error("a voice failed and was removed", e));
          feedback.monitor.tick(link.clock().seconds());
          if (!stopped) {
            dispatcher.mappings.tick();
            dispatcher.hours.tick();
          }
          players.sweep();
          dispatcher.overload.tick();
          flush();
          releaseDue(horizon);
          if (!stopped) {
            dispatcher.mappings.generators().playUntil(horizon, this::flushAt);
          }
          flush();
          napMillis = chooseNap(horizon);
          return wasAtHand || isAnythingAtHand(horizon);
        });
  }

  /**
   * How long the next {@link #tick} may be put off, if the last has said that nothing is at hand.
   */
  public int napMillis() {
    return napMillis;
  }

  /**
   * Sends subscribers what has changed, and says whether there are any. While there are, one thread
   * calls it every {@link Publisher#ROUND_MILLIS}.
   */
  public boolean publish() {
    return publisher.round();
  }

  /** Subscribes for good, for a surface that cannot ask. */
  public void addSubscriber(Client surface, List<String> patterns) throws Refusal {
    patterns.forEach(pattern -> router.rehearse(pattern, List.of()));
    lock.run(() -> dispatcher.subscriptions.add(surface, patterns));
  }

  /** Has the bundles of these senders played as they arrive. */
  public void ignoreTimeTagsOf(List<Subnet> senders) {
    lock.run(() -> dispatcher.schedule.ignore(senders));
  }

  /**
   * Makes new material for the endless voices, and says whether there are any. While there are, a
   * worker calls it some 20 times a second.
   */
  public boolean upkeep() {
    List<Runnable> work = lock.call(players::upkeep);
    work.forEach(Runnable::run);
    return !work.isEmpty();
  }

  /**
   * Carries out a {@code /scene/load}, but leaves alone the voices that the scene does not name.
   */
  public void restore(Message load, Client client) {
    lock.run(
        () -> {
          try {
            dispatcher.scenes.load(router.route(load).get(0), true, client);
          } catch (Refusal refusal) {
            feedback.refuse(load.address(), refusal, client);
          }
        });
  }

  /** The voices, the reverberation and the master gain. A load that is under way counts as done. */
  public Scene scene() {
    return lock.call(() -> dispatcher.scenes.present(true));
  }

  /** The same, or nothing while a voice waits for a file that may turn out to be unreadable. */
  public Optional<Scene> settledScene() {
    return lock.call(() -> players.hasUnreadLoads() ? Optional.empty() : Optional.of(scene()));
  }

  /** A line for each voice that cannot sound as it was asked to. */
  public List<String> lacks() {
    return lock.call(players::lacks);
  }

  /** A sign of life: it grows while the audio thread plays, and answers while the lock is free. */
  public long framesPlayed() {
    return lock.call(link::playback).framesPlayed();
  }

  /** Fades everything out, and takes no more messages. Saves that are queued go on. */
  public void stop() {
    lock.run(
        () -> {
          stopped = true;
          link.postVital(this, link.playback().fade().to(false, Voice.SHORTEST_FADE_SECONDS));
          dispatcher.scenes.giveUpLoads();
        });
  }

  public boolean isStopped() {
    return stopped;
  }

  /** Whether every queued save has been written, and every file that was asked for opened. */
  public boolean hasOnlyAnalysesLeft() {
    return lock.call(jobs::hasOnlyAnalyses);
  }

  /** Ends any recording, and returns it so that the caller may wait for its file. */
  public Optional<Recording> endRecording() {
    return lock.call(dispatcher.recorder::end);
  }

  /** Does the slow parts of messages before the lock is taken: patterns, and long lists. */
  private void anticipate(List<Message> messages) {
    for (Message message : messages) {
      if (AddressPattern.isPattern(message.address())) {
        router.rehearse(message.address(), lock.call(players::existing));
      } else if (message.address().equals(DaemonAddresses.SUBSCRIBE.name()) && message.size() > 0) {
        message.text(0).ifPresent(pattern -> router.rehearse(pattern, List.of()));
      } else if (message.size() > LONG_LIST) {
        try {
          Command command = router.route(message).get(0);
          lock.call(() -> players.admit(command)).anticipate(command);
        } catch (Refusal refusal) {
          // It is refused in its turn, or else a mapping takes it.
        }
      }
    }
  }

  private void takeOrSchedule(Bundle bundle, Client client) {
    dispatcher.subscriptions.heardFrom(client);
    OptionalLong nanos = dispatcher.schedule.nanosOf(bundle.timeTag(), client);
    boolean isLate =
        nanos.isPresent()
            && nanos.getAsLong() - link.clock().nanos() < link.playback().latencyNanos();
    if (nanos.isEmpty() || isLate) {
      feedback.counters.late.addAndGet(isLate ? 1 : 0);
      // Whatever was due before it goes first.
      releaseDue(horizonNanos());
      take(bundle.messages(), client);
      return;
    }
    try {
      dispatcher.schedule.add(nanos.getAsLong(), bundle.messages(), client);
      showWaiting(bundle, nanos.getAsLong(), client);
    } catch (Refusal refusal) {
      feedback.refuse(bundle.messages().get(0).printableAddress(), refusal, client);
    }
    releaseDue(horizonNanos());
  }

  /** Each message gets a line now, and another when its time has come. */
  private void showWaiting(Bundle bundle, long nanos, Client client) {
    if (!feedback.monitor.isWatched() || nanos - horizonNanos() <= 0) {
      return;
    }
    double seconds = (nanos - link.clock().nanos()) / 1e9;
    String wait =
        Words.number(seconds < 10 ? Math.round(100 * seconds) / 100.0 : Math.rint(seconds));
    for (Message message : bundle.messages()) {
      feedback.monitor.arrived(() -> client + "  " + message);
      feedback.monitor.outcome(() -> "waits " + wait + " s for its time tag");
    }
    feedback.monitor.end();
  }

  /** What is due by then is prepared now. */
  private long horizonNanos() {
    Playback playback = link.playback();
    return link.clock().nanos() + playback.latencyNanos() + playback.periodNanos() + MARGIN_NANOS;
  }

  private void releaseDue(long horizon) {
    Schedule schedule = dispatcher.schedule;
    for (var due = schedule.takeDue(horizon); due.isPresent(); due = schedule.takeDue(horizon)) {
      Schedule.Entry entry = due.get();
      take(entry.messages(), entry.client());
      flushAt(entry.nanos());
    }
  }

  private void flushAt(long nanos) {
    dispatcher.mappings.rebind();
    link.outbox().flush(change -> link.playback().at(nanos, change));
  }

  private void take(List<Message> messages, Client client) {
    for (Message message : stopped ? List.<Message>of() : messages) {
      dispatcher.take(message, client);
    }
  }

  private boolean isAnythingAtHand(long horizon) {
    long soonNanos = horizon + AT_HAND_NANOS;
    return dispatcher.mappings.needTicks()
        || dispatcher.schedule.hasAnyBy(soonNanos)
        || dispatcher.hours.mayChangeWithin(AT_HAND_NANOS)
        || dispatcher.syncs.areWaiting()
        || dispatcher.overload.isAtWork()
        || !link.outbox().isEmpty();
  }

  private int chooseNap(long horizon) {
    if (dispatcher.mappings.generators().hasAnyBy(horizon + AT_HAND_NANOS)
        || dispatcher.mappings.learner().isLearning()
        || players.hasFading()) {
      return SHORT_NAP_MILLIS;
    }
    return dispatcher.hours.followTheClock() ? CLOCK_NAP_MILLIS : NAP_MILLIS;
  }

  private void finishAction() {
    flush();
    onAction.run();
  }

  private void flush() {
    dispatcher.mappings.rebind();
    link.outbox().flush(change -> change);
    feedback.settleDoubts();
    dispatcher.syncs.answer(link.outbox(), link.engine().inbox());
  }
}
