package org.scmlink.cli.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.scmlink.internal.Causes;

/** Handles Ctrl-C and its kin. Java has no public way to tell signals apart, so this reaches the JDK's own by reflection. */
final class Signals {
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
        AtomicBoolean draining = new AtomicBoolean();
        names.forEach(name -> handle(name, () -> {
            if (draining.getAndSet(true)) {
                quit.run();
            } else {
                Console.log("draining; press Ctrl-C again to stop at once");
                drain.run();
            }
        }));
    }
}
