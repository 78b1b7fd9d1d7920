package dev.bruit.daemon.output.audio;

import dev.bruit.daemon.output.audio.jack.JackPorts;
import dev.bruit.daemon.output.audio.jack.JackSession;
import dev.bruit.daemon.output.audio.jack.Patch;
import java.io.IOException;

/**
 * Plays as a JACK client. The server chooses the rate, the period and the thread's priority. Driver
 * thread only: the audio thread's part is {@link JackCallback}.
 */
final class JackDevice implements Device {
  private static final long LEAVE_MARGIN_MS = 200;

  /** A server that answers and yet has not called may only be slow, so it gets this much longer. */
  private static final int SECOND_PATIENCE = 5;

  /** The server tells of most changes to its graph, but not of a running client's new port. */
  private static final int CHECKS_PER_SURVEY = 10;

  private final JackSession session;
  private final JackPorts ports;
  private final JackCallback callback;
  private final Patch patch;
  private long graphChanges;
  private int checksUntilSurvey;

  // As the last survey found them.
  private int midiSources;
  private boolean hasInput;

  private JackDevice(JackSession session, JackPorts ports, JackCallback callback, Patch patch) {
    this.session = session;
    this.ports = ports;
    this.callback = callback;
    this.patch = patch;
  }

  static JackDevice open(AudioRequest request, Patch patch, ProcessorGate gate) throws IOException {
    JackSession session = JackSession.open(request.clientName());
    JackDevice device;
    try {
      // Refused here, before retries can make ports flicker in the user's patch bay.
      if (!session.isPipeWire()) {
        AudioRequest.requireSupported(session.rate());
      }
      JackPorts ports = new JackPorts(session, request.channels());
      device =
          new JackDevice(
              session, ports, JackCallback.rehearsed(ports, request.channels(), gate), patch);
      session.activate(device.callback);
    } catch (IOException e) {
      session.close();
      throw e;
    }
    patch.restore(session, device.ports);
    return device;
  }

  @Override
  public AudioStatus check() throws IOException {
    if (session.isShutDown()) {
      throw new IOException("the server stopped");
    }
    long changes = session.graphChanges();
    if (changes != graphChanges || --checksUntilSurvey <= 0) {
      survey();
      // A change may be told of just before it shows.
      boolean isSettled = changes == graphChanges && patch.isSettled();
      checksUntilSurvey = isSettled ? CHECKS_PER_SURVEY : 1;
      graphChanges = changes;
    }
    int rate = session.rate();
    int periodFrames = session.periodFrames();
    double latencyMs = 1000.0 * Math.max(periodFrames, ports.playbackLatencyFrames()) / rate;
    return new AudioStatus(
        "jack", rate, periodFrames, session.xruns(), latencyMs, hasInput, callback.priority());
  }

  private void survey() {
    patch.update(session, ports);
    int sources = ports.midiSources(session);
    if (sources < midiSources) {
      callback.midiLost();
    }
    midiSources = sources;
    hasInput = ports.hasInput(session);
  }

  /** Closing cancels JACK's thread, which aborts the JVM if that thread is in the callback. */
  @Override
  public void close() throws InterruptedException {
    long patienceMs =
        LEAVE_MARGIN_MS + 2000L * session.periodFrames() / Math.max(1, session.rate());
    if (session.isPipeWire()) {
      callback.idle();
    } else if (!callback.leave(patienceMs) && !session.isShutDown()) {
      // A server that is only frozen will call again the moment it wakes.
      session.awaitServer();
      callback.leave(SECOND_PATIENCE * patienceMs);
    }
    session.close();
  }
}
