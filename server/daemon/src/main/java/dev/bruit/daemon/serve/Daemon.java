package dev.bruit.daemon.serve;

import dev.bruit.daemon.control.Controller;
import dev.bruit.daemon.control.ControllerSetup;
import dev.bruit.daemon.control.players.MemoryBudget;
import dev.bruit.daemon.control.players.SoundLibrary;
import dev.bruit.daemon.control.reply.Client;
import dev.bruit.daemon.control.subscription.Publisher;
import dev.bruit.daemon.host.systemd.ServiceNotifier;
import dev.bruit.daemon.host.thread.Threads;
import dev.bruit.daemon.host.thread.Ticker;
import dev.bruit.daemon.host.thread.Timers;
import dev.bruit.daemon.input.midi.DeviceNotes;
import dev.bruit.daemon.input.midi.MidiDevices;
import dev.bruit.daemon.input.net.AllowList;
import dev.bruit.daemon.input.net.OscServers;
import dev.bruit.daemon.input.net.Packets;
import dev.bruit.daemon.input.web.WebBackend;
import dev.bruit.daemon.output.audio.AudioRequest;
import dev.bruit.daemon.output.audio.AudioStatus;
import dev.bruit.daemon.output.audio.AudioSupervisor;
import dev.bruit.daemon.output.record.Recording;
import dev.bruit.daemon.output.render.WarmUp;
import dev.bruit.daemon.realtime.Clock;
import dev.bruit.daemon.realtime.Playback;
import dev.bruit.daemon.store.config.Addresses;
import dev.bruit.daemon.store.config.Configuration;
import dev.bruit.daemon.store.config.Devices;
import dev.bruit.daemon.store.config.Installation;
import dev.bruit.daemon.store.config.Network;
import dev.bruit.daemon.store.config.SoundFolders;
import dev.bruit.daemon.store.scene.SceneFolder;
import dev.bruit.daemon.store.upload.UploadFolder;
import dev.bruit.engine.bank.Grid;
import dev.bruit.protocol.Refusal;
import dev.bruit.protocol.osc.Message;
import dev.bruit.protocol.score.Score;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the network, MIDI devices, the controller and the audio device, and keeps them running. */
public final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  /** Apart, so that a flood of what senders get wrong hides none of the daemon's own warnings. */
  private static final Logger SENDERS = LoggerFactory.getLogger(Client.class);

  private static final int TICK_MILLIS = 5;
  private static final int UPKEEP_MILLIS = 40;
  private static final int MEMBERSHIP_MILLIS = 2000;

  /** For what only a message can give work to, and the message wakes. */
  private static final int LONG_NAP_MILLIS = 2000;

  /** How long a sound server that hangs may keep the daemon from answering. */
  private static final int DEVICE_PATIENCE_MILLIS = 3000;

  /** The fade to silence, with time to spare for it to leave the device's buffer. */
  private static final int FADE_OUT_MILLIS = 100;

  private static final int SAVE_PATIENCE_SECONDS = 10;

  /** Reads the configuration file again, with the flags on top. */
  public interface Source {
    Configuration read() throws Refusal;
  }

  private final Timers timers = new Timers("timer", 2, LOG::warn);
  private final ExecutorService loaders =
      Executors.newFixedThreadPool(2, Threads.factory("loader"));
  private final Devices devices;
  private final AllowList allowed;
  private final OscServers servers;
  private final Web web;

  private final Grid grid;
  private final WarmUp warmUp;
  private final Controller controller;
  private final AudioSupervisor audio;
  private final MidiDevices midiDevices;
  private final Ticker ticks;
  private final Ticker renewals;
  private final Ticker rounds;
  private final Autosave autosave;
  private final SceneFolder scenes;
  private volatile Configuration configuration;

  /**
   * Takes the port, so that a second daemon fails before it has touched a device.
   *
   * @param source absent if there is no file to read again
   */
  public Daemon(Configuration first, Optional<Source> source) throws IOException {
    configuration = first;
    devices = first.devices();
    Network network = devices.network();
    allowed = new AllowList(network.allow());
    servers = OscServers.open(network, allowed);
    try {
      web = new Web(network.http(), servers.addresses());
    } catch (Web.PortTaken e) {
      servers.close();
      throw e;
    }

    AudioRequest request = devices.audio();
    grid = devices.grid();
    warmUp = new WarmUp(grid);
    scenes = new SceneFolder(devices.stateFolder());
    controller =
        new Controller(
            grid,
            new ControllerSetup(
                Addresses.ROUTER,
                new SplittableRandom().nextLong(),
                Clock.SYSTEM,
                SoundLibrary.files(this::soundFolders, SENDERS::warn),
                MemoryBudget.ofHeap(),
                loaders,
                Optional.of(devices.stateFolder()),
                scenes,
                source.isPresent() ? () -> reload(source.get()) : ControllerSetup.Reloader.NONE,
                this::deviceStatus,
                SENDERS::warn));
    ticks = new Ticker(TICK_MILLIS, controller::napMillis, this::tick, LOG::warn);
    renewals = new Ticker(UPKEEP_MILLIS, () -> LONG_NAP_MILLIS, controller::upkeep, LOG::warn);
    rounds =
        new Ticker(Publisher.ROUND_MILLIS, () -> LONG_NAP_MILLIS, controller::publish, LOG::warn);
    controller.onAction(this::wake);
    audio = new AudioSupervisor(request, this::playbackAt);
    web.pageUrl().ifPresent(audio::pointToPage);
    midiDevices =
        new MidiDevices(
            request.clientName(),
            name -> configuration.wantsMidiInput(name),
            new DeviceNotes(controller::receiveMidi));
    autosave = new Autosave(controller, scenes, System::nanoTime, LOG::warn);
  }

  public int port() {
    return servers.port();
  }

  public void start() {
    start(new Score(List.of()), () -> {});
  }

  /**
   * Warms up, and only then opens the device, which would otherwise count xruns meanwhile.
   *
   * @param coming a score that it will be given to play
   * @param onProgress called often while it warms up
   */
  public void start(Score coming, Runnable onProgress) {
    warmUp.beforeSound(KindsInUse.of(configuration, scenes, coming), onProgress);
    controller.spareFromShedding(warmUp::isCold);
    midiDevices.start();
    audio.start(DEVICE_PATIENCE_MILLIS);
    followLatency();
    controller.install(configuration.installation(), Client.NOBODY);
    if (configuration.autosaving().restores()) {
      autosave.restore(configuration.installation());
    }
    timers.every(250, () -> autosave.tick(configuration.autosaving()));
    ticks.start("tick");
    renewals.start("upkeep");

    servers.start(controller);
    rounds.start("publish");
    timers.every(MEMBERSHIP_MILLIS, servers::renewMemberships);
    web.start(site());
    Threads.start("warm-up", warmUp::duringSound);
  }

  /** Plays a score in real time, over and over. */
  public void loop(Score score) {
    Threads.start("score", new ScoreLoop(score, controller));
  }

  /** Tells systemd that it runs, and from then on how it does. */
  public void reportTo(ServiceNotifier service) {
    service.ready(controller::framesPlayed, audio::status);
  }

  /** Does what {@code /config/reload} does, and waits for it. */
  public void reload() {
    AwaitedReply answer = new AwaitedReply();
    controller.receive(List.of(Message.of("/config/reload")), answer);
    if (!answer.await()) {
      LOG.warn("the reload is still waiting for other slow work");
    }
  }

  /** Fades out, then lets go of the devices. */
  @Override
  public void close() throws IOException {
    warmUp.stop();
    controller.stop();
    web.close();
    servers.close();
    midiDevices.close();
    AudioStatus status = audio.status();
    long bufferMillis =
        Math.round(status.latencyMs() + 1000.0 * status.periodFrames() / status.rate());
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FADE_OUT_MILLIS + bufferMillis));
    audio.close();
    awaitSaves();
    controller.endRecording().ifPresent(Recording::await);
    if (configuration.autosaving().saves()) {
      autosave.saveLast();
    }
    ticks.stop();
    renewals.stop();
    rounds.stop();
    timers.stop();
    loaders.shutdownNow();
  }

  private Playback playbackAt(int rate) {
    Playback playback = controller.playbackAt(rate);
    playback.onNews(ticks::wake);
    return playback;
  }

  private void wake() {
    ticks.wake();
    renewals.wake();
    rounds.wake();
  }

  private void awaitSaves() {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SAVE_PATIENCE_SECONDS);
    while (!controller.hasOnlyAnalysesLeft()) {
      if (System.nanoTime() - deadline > 0) {
        LOG.warn("stopping before every load and save has ended, as the disk does not answer");
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
    }
  }

  private WebBackend site() {
    return new WebBackend(
        devices.audio().clientName(),
        servers.port(),
        devices.network().http(),
        controller.view(),
        Packets.into(controller),
        allowed::admits,
        this::soundFolders,
        new UploadFolder(devices.stateFolder(), this::soundFolders),
        scenes::names,
        SENDERS::warn);
  }

  private SoundFolders soundFolders() {
    return configuration.confinedSounds().withUploads(devices.stateFolder());
  }

  private Installation reload(Source source) throws Refusal {
    Configuration next = source.read();
    configuration = next;
    LOG.info("reloaded the configuration");
    if (!next.devices().equals(devices)) {
      LOG.warn("changes to [audio], [space], [network] and the state folder wait for a restart");
    }
    return next.installation();
  }

  private boolean tick() {
    followLatency();
    return controller.tick();
  }

  private void followLatency() {
    controller.setOutputLatency(audio.status().latencyMs() / 1000);
  }

  private Map<String, Object> deviceStatus() {

    AudioStatus status = audio.status();
    // Half of a step has been heard one hop after it was applied.
    double synthesisMillis = 1000 * new Grid(status.rate(), grid.layout()).hopSeconds();
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("audio", status.audio());
    values.put("rate", status.rate());
    values.put("period", status.periodFrames());
    values.put("latency_ms", status.latencyMs() + synthesisMillis);
    values.put("xruns", status.xruns());
    values.put("priority", status.priority());
    values.put("device", status.device());
    return values;
  }
}
