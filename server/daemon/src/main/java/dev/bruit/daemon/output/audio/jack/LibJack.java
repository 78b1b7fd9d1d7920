package dev.bruit.daemon.output.audio.jack;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary;
import org.jaudiolibs.jnajack.lowlevel.JackLibraryDirect;
import org.jspecify.annotations.Nullable;

/**
 * Loads libjack. JNAJack's low-level binding serves for most calls; those that it lacks, or cannot
 * make without allocating or without Java callbacks, are mapped here.
 */
public final class LibJack {
  private static final @Nullable JackLibrary BINDING = link();

  private LibJack() {}

  /** Keeps libjack, if it is installed, off standard error, also when an ALSA plugin calls it. */
  public static void silence() {
    // Initialising this class has done it.
  }

  static JackLibrary binding() throws IOException {
    if (BINDING == null) {
      throw new IOException("libjack is not installed (Debian package jackd2)");
    }
    return BINDING;
  }

  /** Whether the library that has been loaded is PipeWire's. */
  static boolean isPipeWire() {
    try {
      String version =
          library().getFunction("jack_get_version_string").invokeString(new Object[0], false);
      return version != null && version.contains("PipeWire");
    } catch (UnsatisfiedLinkError notInJack1) {
      return false;
    }
  }

  private static NativeLibrary library() {
    return NativeLibrary.getInstance(
        Platform.isWindows() && Platform.is64Bit() ? "jack64" : "jack");
  }

  private static @Nullable JackLibrary link() {
    try {
      JackLibrary binding = new JackLibraryDirect();
      NativeLibrary library = library();
      Native.register(LibJack.class, library);
      // Messages also come from threads that libjack cancels, which must never enter the JVM. So
      // they go to a C function that ignores its arguments and has no effect.
      Pointer ignore = library.getFunction("jack_client_name_size");
      jack_set_error_function(ignore);
      jack_set_info_function(ignore);
      return binding;
    } catch (LinkageError e) {
      return null;
    }
  }

  private static native void jack_set_error_function(Pointer function);

  private static native void jack_set_info_function(Pointer function);

  static native void jack_on_shutdown(Pointer client, Pointer function, Pointer argument);

  static native int jack_set_xrun_callback(Pointer client, Pointer function, Pointer argument);

  static native int jack_set_graph_order_callback(
      Pointer client, Pointer function, Pointer argument);

  static native void jack_port_get_latency_range(Pointer port, int mode, int[] minAndMaxFrames);

  /** Returns an address, as a returned {@link Pointer} would be a new object each period. */
  static native long jack_port_get_buffer(Pointer port, int frames);

  static native int jack_midi_get_event_count(Pointer buffer);

  static native int jack_midi_event_get(Pointer event, Pointer buffer, int index);
}
