package org.scmlink.cli.internal.link;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.internal.Causes;

/** Handles Ctrl-C and its kin. Java has no public way to tell signals apart, so this reaches the JDK's own by reflection. */
final class Signals {
    /** Programs such as timeout(1) send one signal twice: to the process, and to its group. */
    private static final long ECHO_NS = 200_000_000;

    private Signals() {}

    static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = java.lang.reflect.Proxy.newProxyInstance(
                    handler.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> {
                        action.run();
                        return null;
                    });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException unavailable) {
            Console.log("scmlink: SIG" + name + " will end this process without draining: " + Causes.of(unavailable));
        }
    }

    /** The first signal drains, and the next one does not wait. */
    static void drainThenQuit(List<String> names, Runnable drain, Runnable quit) {
        AtomicLong firstNs = new AtomicLong();
        names.forEach(name -> handle(name, () -> {
            if (firstNs.compareAndSet(0, System.nanoTime())) {
                Console.log("draining; press Ctrl-C again to stop at once");
                drain.run();
            } else if (System.nanoTime() - firstNs.get() > ECHO_NS) {
                quit.run();
            }
        }));
    }
}
