package dev.bruit.bench.live;

import dev.bruit.bench.host.Child;
import dev.bruit.bench.host.Loopback;
import dev.bruit.bench.host.Pause;
import dev.bruit.bench.measure.Level;
import dev.bruit.daemon.input.net.Remote;
import dev.bruit.protocol.osc.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A freshly started synthesizer with two outputs on JACK, which takes OSC over UDP. */
public final class Server implements AutoCloseable {
  /** After its warm-up a JVM compiles and gives back memory, which is no running cost. */
  public static final int SETTLING_SECONDS = 10;

  /** Once round the demo. */
  public static final int DEMO_SECONDS = 61;

  public static final String BRUIT_LEFT = "bruit:out_1";

  /** A PCM that the JACK server paces and lets the probe hear, in the place of a card. */
  private static final String ALSA_CONFIG =
      """
      pcm.card {
        type jack
        name card
        playback_ports { 0 "system:playback_1" 1 "system:playback_2" }
      }
      """;

  private final String name;
  private final String leftPort;
  private final Jack jack;
  private final Child process;
  private final Remote remote;

  private Server(String name, String leftPort, Jack jack, Child process, InetSocketAddress address)
      throws IOException {
    this.name = name;
    this.leftPort = leftPort;
    this.jack = jack;
    this.process = process;
    remote = new Remote(address);
  }

  /** The daemon as users start it. It loads sounds from the workspace. */
  public static Server bruit(Jack jack) throws IOException {
    return bruit(jack, List.of(), List.of());
  }

  /** The same with more variables in its environment, each as NAME=VALUE, and more options. */
  public static Server bruit(Jack jack, List<String> variables, List<String> options)
      throws IOException {
    return bruit(jack, "jack", BRUIT_LEFT, variables, options);
  }

  /** The daemon with its ALSA driver, playing through libasound's JACK plugin. */
  public static Server bruitOnAlsa(Jack jack) throws IOException {
    Path file = Files.writeString(jack.workspace().folder().resolve("asound.conf"), ALSA_CONFIG);
    return bruit(
        jack,
        "alsa",
        "card:out_000",
        List.of("ALSA_CONFIG_PATH=" + file),
        List.of("--device", "card", "--input", "none"));
  }

  private static Server bruit(
      Jack jack, String audio, String leftPort, List<String> variables, List<String> options)
      throws IOException {
    InetSocketAddress address = Loopback.freeUdpAddress();
    List<String> command = new ArrayList<>(List.of("env"));
    command.addAll(variables);
    command.add(Path.of(System.getProperty("bruit.root"), "bruit").toString());
    command.addAll(List.of("serve --http-port 0 --state state --sounds .".split(" ", -1)));
    command.addAll(options);
    Child process = jack.workspace().start(command, "--audio", audio, "--port", address.getPort());
    process.awaitOutput("listening for OSC");
    Server server = new Server("Bruit", leftPort, jack, process, address);
    server.awaitAudio(audio);
    return server;
  }

  /** scsynth with the instruments that a message loads. */
  public static Server scsynth(Jack jack, Message synthDefs) throws IOException {
    InetSocketAddress address = Loopback.freeUdpAddress();
    Child process = jack.workspace().start("scsynth -i 0 -o 2 -D 0 -R 0 -u", address.getPort());
    process.awaitOutput("server ready");
    Server server = new Server("scsynth", "SuperCollider:out_1", jack, process, address);
    server.perform(List.of(synthDefs));
    return server;
  }

  public String name() {
    return name;
  }

  public Child process() {
    return process;
  }

  public void send(Message message) throws IOException {
    remote.send(message);
  }

  public void send(byte[] packet) throws IOException {
    remote.send(packet);
  }

  /** Once it sounds, Bruit goes on to warm the kinds that it was not using. */
  public void awaitWarmUp() throws IOException {
    do {
      Pause.seconds(1);
    } while (process().hasThread("warm-up"));
  }

  /** One of the counts in Bruit's status. */
  public long count(String key) throws IOException {
    send(Message.of("/status"));
    Message status = await("/status.reply");
    int at =
        IntStream.range(0, status.size())
            .filter(i -> status.text(i).equals(Optional.of(key)))
            .findFirst()
            .orElseThrow();
    return (long) status.number(at + 1);
  }

  /** Waits for a reply with this address, and throws on a refusal. */
  public Message await(String address) throws IOException {
    while (true) {
      Message reply = remote.receive();
      if (reply.address().equals(address)) {
        return reply;
      }
      if (reply.address().equals("/error") || reply.address().equals("/fail")) {
        throw new IOException(name + " answered " + reply);
      }
    }
  }

  /** Sends messages, and waits until their work is done. */
  public void perform(List<Message> messages) throws IOException {
    for (Message message : messages) {
      send(message);
    }
    send(Message.of("/sync", 1));
    await("/synced");
  }

  /** Records its left output for as long as something goes on. */
  public Recording record(Jack.Activity meanwhile) throws IOException {
    return jack.record(meanwhile, leftPort);
  }

  /** Throws unless it is playing a centred sound of this level. */
  public void requireLevel(double rms) throws IOException {
    Level.require(
        name + "'s left output", rms * Math.sqrt(0.5), record(() -> Pause.seconds(1)).samples());
  }

  @Override
  public void close() {
    remote.close();
    process.close();
  }

  private void awaitAudio(String audio) throws IOException {
    for (int attempt = 0; attempt < 500; attempt++) {
      send(Message.of("/status"));
      Message status = await("/status.reply");
      if (IntStream.range(0, status.size())
          .anyMatch(i -> status.text(i).equals(Optional.of(audio)))) {
        return;
      }
      Pause.seconds(0.02);
    }
    throw new IOException("Bruit did not play through " + audio + ":\n" + process.output());
  }
}
