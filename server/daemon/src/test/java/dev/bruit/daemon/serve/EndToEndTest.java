package dev.bruit.daemon.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.bruit.daemon.RunningDaemon;
import dev.bruit.daemon.Studio;
import dev.bruit.daemon.input.midi.VirtualKeyboards;
import dev.bruit.daemon.output.audio.Await;
import dev.bruit.daemon.output.audio.JackServer;
import dev.bruit.daemon.output.audio.NativeEnvironment;
import dev.bruit.daemon.store.config.Configuration;
import dev.bruit.engine.measure.PowerSpectrum;
import dev.bruit.engine.measure.Signal;
import dev.bruit.protocol.osc.Message;
import dev.bruit.protocol.osc.OscDecoder;
import dev.bruit.protocol.osc.OscEncoder;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as users run it, with real clients, recorded from a real JACK server. */
class EndToEndTest {
  private static final String[] PORTS = {"bruit:out_1", "bruit:out_2"};

  private final JackServer jack = JackServer.stopped(48_000, 256);

  @AfterEach
  void stopJack() {
    jack.close();
  }

  private Signal[] record(int seconds, String... ports) {
    return Studio.signals(jack.record(seconds, ports), 48_000);
  }

  private void oscsend(RunningDaemon daemon, String... message) {
    jack.run(
        Stream.concat(Stream.of("oscsend", "localhost", "" + daemon.port()), Stream.of(message))
            .toArray(String[]::new));
    assertThat(daemon.ask("/ping")).hasSize(1);
  }

  @Test
  void oscAndMidiGoInAndJackPlaysWhateverElseArrives() throws Exception {
    jack.restart();
    try (RunningDaemon daemon = new RunningDaemon(jack.environment())) {
      assertThat(daemon.status("audio")).isEqualTo("jack");
      assertThat(jack.connections("bruit:out_2")).containsExactly("system:playback_2");

      oscsend(daemon, "/bands/a/all", "f", "0.1");
      oscsend(daemon, "/bands/*/pan", "i", "-1");
      assertThat(answersToBadPackets(daemon))
          .hasSize(4)
          .allMatch(line -> line.startsWith("/error"));
      assertThat(daemon.status("rejected")).isEqualTo("4");
      Signal[] noise = record(1, PORTS);
      assertThat(noise[0].level()).isCloseTo(-20, within(0.3));
      assertThat(noise[1].peak()).isZero();

      oscsend(daemon, "/panic");
      assertThat(notesFromJackMidi(PORTS[0]).strongestHz(50, 9000)).isCloseTo(440, within(12.0));
      assertThat(daemon.terminate()).isZero();
    }
  }

  @Test
  void theSameGoesThroughAnAlsaPlugin() throws Exception {
    jack.restart();
    jack.startLoop();
    try (RunningDaemon daemon =
        new RunningDaemon(
            jack.environment(), "--audio", "alsa", "--device", "looped", "--period", "2048")) {
      assertThat(daemon.status("audio")).isEqualTo("alsa");
      oscsend(daemon, "/impact/a/modes", "fff", "1000", "0.2", "1000");
      oscsend(daemon, "/impact/a/hit");
      Signal tone = record(2, JackServer.LOOP_PORTS.toArray(String[]::new))[1].from(0.5);
      assertThat(tone.spectrum().strongestHz(50, 9000)).isCloseTo(1000, within(3.0));
      assertThat(tone.peak()).isCloseTo(0.14, within(0.01));
      assertThat(daemon.terminate()).isZero();
    }
  }

  @Test
  void withNoDeviceItWaitsInOneLineAndPlaysWhatItWasToldWhenOneComes() throws Exception {
    // The usual ALSA default leads into the same server, and may be tried just as that comes up.
    Map<String, String> withoutAlsa = new HashMap<>(jack.environment());
    withoutAlsa.put("ALSA_CONFIG_PATH", "/dev/null");
    try (RunningDaemon daemon = new RunningDaemon(withoutAlsa)) {
      assertThat(daemon.status("audio")).isEqualTo("waiting");
      assertThat(daemon.ask("/bands/a/peak 0 1000 50 0.1")).isEmpty();
      assertThat(
              daemon
                  .log()
                  .lines()
                  .filter(line -> !line.contains("listening") && !line.contains("sequencer")))
          .singleElement()
          .asString()
          .contains("start JACK", "bruit render");

      jack.restart(44_100, 256);
      Await.until("it plays", () -> daemon.status("audio").equals("jack"));
      Signal peak = new Signal(jack.record(2, PORTS)[0], 44_100);
      assertThat(peak.spectrum().centroidHz(0, 22_050)).isCloseTo(1000, within(10.0));
    }
  }

  @Test
  void sigtermFadesTheDemoOutAndExitsWithZero(@TempDir Path folder) throws Exception {
    Path raw = folder.resolve("out.raw");
    String device = "file:FILE=" + raw + ",FORMAT=raw";
    try (RunningDaemon daemon =
        new RunningDaemon(
            jack.environment(),
            "--audio",
            "alsa",
            "--device",
            device,
            "--channels",
            "1",
            "--demo")) {
      Await.until("the demo plays", () -> !daemon.status("voices").equals("0"));
      daemon.ask("/*/demo-*/gain 0");
      daemon.ask("/impact/tone/modes 100 0.5 1000");
      daemon.ask("/impact/tone/hit");
      long size = Files.size(raw);
      Await.until("the tone is written", () -> raw.toFile().length() > size + 4 * 24_000);
      assertThat(daemon.terminate()).isZero();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[bytes.remaining() / 4];
    bytes.asFloatBuffer().get(samples);
    int end = IntStream.range(0, samples.length).filter(i -> samples[i] != 0).max().orElseThrow();
    assertThat(end).isLessThan(samples.length - 100);
    Signal ending = new Signal(Arrays.copyOfRange(samples, end - 4800, end + 1), 48_000);
    assertThat(ending.peak()).isGreaterThan(0.4);
    assertThat(ending.from(0.099).peak()).isLessThan(0.07);
  }

  @Test
  void aJavaSoundMidiInputPlays(@TempDir Path folder) throws Exception {
    assumeFalse(
        Files.isReadable(Path.of("/dev/snd/seq")), "the sequencer takes Java Sound's place");
    jack.restart();
    VirtualKeyboards.plug("keys");
    Configuration configuration =
        Configuration.parse(
            "audio.backend = 'jack'\nnetwork.port = 0\nmidi.inputs = ['KEYS']\nfolders.state = '.'",
            folder);
    try (NativeEnvironment unused = new NativeEnvironment(jack.environment());
        Daemon daemon = new Daemon(configuration, Optional.empty())) {
      daemon.start();
      VirtualKeyboards.send("keys", 0x90, 81, 127);
      assertThat(record(2, PORTS)[0].spectrum().centroidHz(0, 24_000)).isCloseTo(880, within(10.0));
    } finally {
      VirtualKeyboards.unplug("keys");
    }
  }

  private PowerSpectrum notesFromJackMidi(String port) {
    jack.spawn("jack_midiseq", "seq", "24000", "0", "69", "12000");
    jack.connect("seq:out", "bruit:midi_in");
    return record(2, port)[0].spectrum();
  }

  private static List<String> answersToBadPackets(RunningDaemon daemon) throws Exception {
    List<String> answers = new ArrayList<>();
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(InetAddress.getLoopbackAddress(), daemon.port());
      socket.setSoTimeout(30_000);
      for (byte[] bad :
          List.of(
              "hello".getBytes(UTF_8),
              "#bundle\0\0\0\0\0\0\0\0\1\177\0\0\0".getBytes(UTF_8),
              OscEncoder.encode(Message.of("/bands/a/gain", Float.NaN)),
              OscEncoder.encode(Message.of("/bands/a/all", "loud")))) {
        socket.send(new DatagramPacket(bad, bad.length));
        DatagramPacket answer = new DatagramPacket(new byte[2000], 2000);
        socket.receive(answer);
        answers.add(
            OscDecoder.decode(ByteBuffer.wrap(answer.getData(), 0, answer.getLength()))
                .get(0)
                .messages()
                .get(0)
                .toString());
      }
    }
    return answers;
  }
}
