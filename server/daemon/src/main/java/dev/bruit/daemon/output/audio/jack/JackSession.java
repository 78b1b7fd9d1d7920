package dev.bruit.daemon.output.audio.jack;

import static org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackPortFlags.JackPortIsInput;
import static org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackPortFlags.JackPortIsOutput;
import static org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackPortFlags.JackPortIsPhysical;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jaudiolibs.jnajack.JackPortType;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary;
import org.jspecify.annotations.Nullable;

/** One client of a running JACK server. For one thread, which is not the audio thread. */
public final class JackSession implements AutoCloseable {
  private static final long JOINING_NANOS = 200_000_000;

  private final JackLibrary jack;
  private final JackLibrary._jack_client client;
  private final String name;
  private final NotificationCount xruns = new NotificationCount();
  private final NotificationCount shutdowns = new NotificationCount();
  private final NotificationCount graphChanges = new NotificationCount();

  private JackSession(JackLibrary jack, JackLibrary._jack_client client, String name) {
    this.jack = jack;
    this.client = client;
    this.name = name;
    LibJack.jack_on_shutdown(client.getPointer(), shutdowns.function(), shutdowns.argument());
    LibJack.jack_set_xrun_callback(client.getPointer(), xruns.function(), xruns.argument());
    LibJack.jack_set_graph_order_callback(
        client.getPointer(), graphChanges.function(), graphChanges.argument());
  }

  /** Joins the default server under exactly this name. It never starts a server. */
  public static JackSession open(String name) throws IOException {
    JackLibrary jack = LibJack.binding();
    int mostBytes = jack.jack_client_name_size() - 2;
    if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > mostBytes) {
      throw new IOException(
          "a client name must have 1 to " + mostBytes + " bytes; choose another with --name");
    }
    IntByReference status = new IntByReference();
    // Asking for the exact name would hide a clash behind a general server error.
    JackLibrary._jack_client client =
        jack.jack_client_open(name, JackLibrary.JackOptions.JackNoStartServer, status);
    if (client == null) {
      throw new IOException(
          (status.getValue() & JackLibrary.JackStatus.JackServerFailed) != 0
              ? "no server is running"
              : "the server is up but refuses clients (status 0x%x); if it has lost its card, it must be restarted"
                  .formatted(status.getValue()));
    }
    if (!name.equals(jack.jack_get_client_name(client))) {
      jack.jack_client_close(client);
      throw new IOException(
          "the client name \"" + name + "\" is in use; choose another with --name");
    }
    return new JackSession(jack, client, name);
  }

  /** Whether the server is PipeWire, which differs from jackd where these methods say so. */
  public boolean isPipeWire() {
    return LibJack.isPipeWire();
  }

  /** PipeWire gives only the client's own wish until it is active, and may change it later. */
  public int rate() {
    return jack.jack_get_sample_rate(client);
  }

  public int periodFrames() {
    return jack.jack_get_buffer_size(client);
  }

  public long xruns() {
    return xruns.soFar();
  }

  /** How often clients or cables have come or gone. */
  public long graphChanges() {
    return graphChanges.soFar();
  }

  /** Whether the server has stopped, or has thrown this client out. */
  public boolean isShutDown() {
    return shutdowns.soFar() > 0;
  }

  /** The full names of the sound card's outputs. */
  public List<String> playbackPorts() {
    return physicalPorts(JackPortIsInput);
  }

  /** Starts the periods. The caller must keep {@code callback} reachable until it has closed. */
  public void activate(JackLibrary.JackProcessCallback callback) throws IOException {
    if (jack.jack_set_process_callback(client, callback, null) != 0
        || jack.jack_activate(client) != 0) {
      throw new IOException("the server would not activate the client");
    }
  }

  /** Makes the rate and the period true for a client that will not play. */
  public void joinGraph() {
    if (isPipeWire() && jack.jack_activate(client) == 0) {
      // It answers at once, and tells the graph's clock a moment later.
      LockSupport.parkNanos(JOINING_NANOS);
    }
  }

  /** Makes a harmless request, which returns only when the server has answered or died. */
  public void awaitServer() {
    jack.jack_recompute_total_latencies(client);
  }

  /** Cancels the client's threads, so the process callback must not be running or about to. */
  @Override
  public void close() {
    jack.jack_client_close(client);
  }

  List<String> capturePorts() {
    return physicalPorts(JackPortIsOutput);
  }

  Port register(String shortName, JackPortType type, boolean output) throws IOException {
    NativeLong flags = new NativeLong(output ? JackPortIsOutput : JackPortIsInput);
    JackLibrary._jack_port port =
        jack.jack_port_register(client, shortName, type.getTypeString(), flags, new NativeLong(0));
    if (port == null) {
      throw new IOException("the server has no room for the port " + shortName);
    }
    return new Port(name + ":" + shortName, output, port);
  }

  List<String> peersOf(Port port) {
    return namesIn(jack.jack_port_get_all_connections(client, port.handle()));
  }

  boolean hasPort(String fullName) {
    return jack.jack_port_by_name(client, fullName) != null;
  }

  boolean connect(String source, String destination) {
    return jack.jack_connect(client, source, destination) == 0;
  }

  private List<String> physicalPorts(int direction) {
    NativeLong flags = new NativeLong(JackPortIsPhysical | direction);
    return namesIn(jack.jack_get_ports(client, null, JackPortType.AUDIO.getTypeString(), flags));
  }

  private List<String> namesIn(@Nullable Pointer array) {
    if (array == null) {
      return List.of();
    }
    List<String> names = List.of(array.getStringArray(0));
    jack.jack_free(array);
    return names;
  }
}
