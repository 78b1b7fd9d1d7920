package dev.bruit.bench.peers;

import dev.bruit.bench.host.Child;
import dev.bruit.bench.host.Workspace;
import dev.bruit.bench.work.Rumble;
import dev.bruit.protocol.Refusal;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JVM like this one that has only 128-bit vectors, and plays each member that it is named. */
public final class NarrowVectors implements AutoCloseable {
  /** On x86, the second also keeps the JVM's own copying routines from wider registers. */
  public static final List<String> FLAGS = List.of("-XX:MaxVectorSize=16", "-XX:UseAVX=1");

  private final Child jvm;

  NarrowVectors(Workspace workspace) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(FLAGS);
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    jvm = workspace.start(command, "-cp", classPath, NarrowVectors.class.getName());
  }

  public static void main(String[] arguments) throws IOException, Refusal {
    Workspace workspace = Workspace.untilExit();
    Rumble.write(workspace);
    BufferedReader names =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String name = names.readLine(); name != null; name = names.readLine()) {
      System.out.println(Family.select(List.of(name)).get(0).bruitPercent(workspace) + mark(name));
    }
  }

  /** Bruit's share of a core. */
  double percent(Member member) throws IOException {
    String mark = mark(member.name());
    jvm.tell(member.name());
    jvm.awaitOutput(mark);
    String answer =
        jvm.output().lines().filter(line -> line.endsWith(mark)).findAny().orElseThrow();
    return Double.parseDouble(answer.substring(0, answer.indexOf(mark)));
  }

  @Override
  public void close() {
    jvm.close();
  }

  private static String mark(String name) {
    return " percent for " + name + ".";
  }
}
