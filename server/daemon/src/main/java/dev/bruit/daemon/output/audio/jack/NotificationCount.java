package dev.bruit.daemon.output.audio.jack;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.concurrent.atomic.AtomicLong;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackXRunCallback;

/**
 * Counts one kind of JACK notification, such as xruns.
 *
 * <p>Closing a client cancels its notification thread wherever it is, and inside the JVM that
 * aborts the process. So on Linux the callback is C's {@code sem_post} and the count is a
 * semaphore. Other systems lack unnamed semaphores, and get a Java callback.
 */
final class NotificationCount {
  /** Twice the largest {@code sem_t}. */
  private static final int SEMAPHORE_BYTES = 64;

  static {
    if (Platform.isLinux()) {
      Native.register(NotificationCount.class, Platform.C_LIBRARY_NAME);
    }
  }

  private final Memory semaphore = new Memory(SEMAPHORE_BYTES);
  private final AtomicLong count = new AtomicLong();
  private final JackXRunCallback inJava =
      unused -> {
        count.incrementAndGet();
        return 0;
      };

  NotificationCount() {
    if (Platform.isLinux()) {
      sem_init(semaphore, 0, 0);
    }
  }

  /** A C function that counts each call made with {@link #argument}, while this object lives. */
  Pointer function() {
    return Platform.isLinux()
        ? NativeLibrary.getProcess().getFunction("sem_post")
        : CallbackReference.getFunctionPointer(inJava);
  }

  Pointer argument() {
    return semaphore;
  }

  long soFar() {
    while (Platform.isLinux() && sem_trywait(semaphore) == 0) {
      count.incrementAndGet();
    }
    return count.get();
  }

  private static native int sem_init(Pointer semaphore, int isShared, int value);

  private static native int sem_trywait(Pointer semaphore);
}
