package dev.bruit.bench.soak;

import dev.bruit.bench.host.Child;
import dev.bruit.bench.host.Loopback;
import dev.bruit.bench.host.Workspace;
import dev.bruit.daemon.input.net.Remote;
import dev.bruit.protocol.osc.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code ./bruit serve} with its defaults but for free ports, and its vital signs. */
final class SoakedDaemon implements AutoCloseable {
  private static final Path ROOT = Path.of(System.getProperty("bruit.root", "."));

  final InetSocketAddress address = Loopback.freeUdpAddress();
  final int httpPort;
  final long startedNanos;

  private final Workspace workspace;
  private final Child process;
  private final Path proc;
  private boolean hasBegunWarming;

  SoakedDaemon(Workspace workspace, Object... flags) throws IOException {
    this.workspace = workspace;
    try (ServerSocket free = new ServerSocket(0, 1, address.getAddress())) {
      httpPort = free.getLocalPort();
    }
    List<String> command =
        Stream.of(
                ROOT.resolve("bruit"),
                "serve",
                "--port",
                address.getPort(),
                "--http-port",
                httpPort,
                "--state",
                "state",
                "--sounds",
                ROOT.resolve("config"))
            .map(Object::toString)
            .toList();
    startedNanos = System.nanoTime();
    process = workspace.start(command, flags);
    proc = Path.of("/proc/" + process.pid());
  }

  void awaitListening() throws IOException {
    process.awaitOutput("listening for OSC");
  }

  /** Whether the warm-up has ended, which goes on once the daemon listens. */
  boolean isWarm() throws IOException {
    boolean isWarming = process.hasThread("warm-up");
    hasBegunWarming |= isWarming;
    return hasBegunWarming && !isWarming;
  }

  /** Sends a message and waits until its work is done. Throws if the daemon is gone or refuses. */
  void perform(String oscAddress, Object... arguments) throws IOException {
    try (Remote remote = new Remote(address)) {
      for (Message answer : remote.ask(Message.of(oscAddress, arguments))) {
        if (answer.address().equals("/error")) {
          throw new IOException(answer.toString());
        }
      }
    } catch (IOException e) {
      throw new IOException(oscAddress + " failed; the daemon's log is:\n" + log(), e);
    }
  }

  String log() throws IOException {
    return process.output();
  }

  double cpuSeconds() {
    return process.cpuTime().toMillis() / 1e3;
  }

  /** What is the daemon's alone, in memory or in swap: its heap, stacks and compiled code. */
  double privateMegabytes() throws IOException {
    return megabytes("RssAnon") + megabytes("VmSwap");
  }

  /** A size from its status in /proc. */
  double megabytes(String key) throws IOException {
    return process.status(key) * 1024 / 1e6;
  }

  long threads() throws IOException {
    return process.status("Threads");
  }

  long descriptors() throws IOException {
    try (Stream<Path> open = Files.list(proc.resolve("fd"))) {
      return open.count();
    }
  }

  long mappedJackFiles() throws IOException {
    return Files.readAllLines(proc.resolve("maps")).stream()
        .filter(line -> line.contains("/dev/shm/jack"))
        .count();
  }

  /** What a full collection leaves. */
  double liveHeapMegabytes() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String classes = workspace.start(List.of(jcmd), process.pid(), "GC.class_histogram").finish();
    return lastNumber(classes.lines(), "Total") / 1e6;
  }

  @Override
  public void close() {
    process.close();
  }

  private static long lastNumber(Stream<String> lines, String label) throws IOException {
    String line =
        lines
            .filter(each -> each.startsWith(label))
            .findFirst()
            .orElseThrow(() -> new IOException("the daemon gave no " + label));
    return Long.parseLong(line.replaceAll(".*?(\\d+)\\D*$", "$1"));
  }
}
