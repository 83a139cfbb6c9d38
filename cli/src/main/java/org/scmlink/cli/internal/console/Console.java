package org.scmlink.cli.internal.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.function.Supplier;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Role;

/** Standard error: notices, and one status line that a terminal redraws and a log gets once a second. Thread-safe. */
public final class Console {
    private static final boolean IS_TERMINAL = Boolean.getBoolean("scmlink.terminal");
    private static final long STATUS_PERIOD_NS = IS_TERMINAL ? 100_000_000 : 1_000_000_000;
    private static final String CLEAR_LINE = "\r\u001b[K";
    private static final int BAR_WIDTH = 20;

    private static boolean statusShown;
    private static boolean isQuiet;
    private static long lastStatusNs = System.nanoTime();

    private Console() {}

    public static synchronized void log(String notice) {
        clearStatus();
        System.err.println(notice);
    }

    /** A warning keeps its place at the start of the line, where scripts look for it. */
    public static void log(Role role, String notice) {
        log(notice.startsWith("warning: ") || notice.startsWith("note: ") ? notice : role + ": " + notice);
    }

    public static int fail(Outcome outcome) {
        if (outcome.exitCode() != 0) {
            log("scmlink: " + outcome.message());
        }
        return outcome.exitCode();
    }

    /** Prints to standard output without tearing the status line. */
    public static synchronized void result(String line) {
        clearStatus();
        System.out.println(line);
    }

    public static synchronized void quiet(boolean quiet) {
        isQuiet = quiet;
    }

    /** A status line that stays. */
    public static synchronized void progress(String line) {
        if (!isQuiet) {
            log(line);
        }
    }

    public static synchronized void status(Supplier<String> line) {
        if (!isQuiet && System.nanoTime() - lastStatusNs >= STATUS_PERIOD_NS) {
            lastStatusNs = System.nanoTime();
            statusShown = IS_TERMINAL;
            // A terminal is told not to wrap, so that a narrow one still redraws a single line.
            System.err.print(IS_TERMINAL ? CLEAR_LINE + "\u001b[?7l" + line.get() + "\u001b[?7h" : line.get() + "\n");
        }
    }

    public static synchronized void clearStatus() {
        if (statusShown) {
            System.err.print(CLEAR_LINE);
            statusShown = false;
        }
    }

    public static String bar(double share) {
        int filled = (int) (BAR_WIDTH * share);
        return "[%s%s] %3.0f%%".formatted("#".repeat(filled), "-".repeat(BAR_WIDTH - filled), Math.floor(100 * share));
    }

    public static String ratio(double value) {
        return Double.isNaN(value) ? "-" : value == 0 ? "0" : "%.3e".formatted(value);
    }

    public static String decimals(double value, int places) {
        return Double.isFinite(value)
                ? String.format("%." + places + "f", value)
                : Double.isNaN(value) ? "-" : Numbers.plain(value);
    }

    /** {@code bin/scmlink} filters the JVM's standard error, and passes the real one under another number, so that our lines keep their order. */
    public static void useRealStandardError() {
        Integer number = Integer.getInteger("scmlink.stderr");
        try {
            if (number != null) {
                FileDescriptor real = new FileDescriptor();
                java.lang.reflect.Field field = FileDescriptor.class.getDeclaredField("fd");
                field.setAccessible(true);
                field.setInt(real, number);
                System.setErr(new java.io.PrintStream(
                        new FileOutputStream(real),
                        true,
                        java.nio.charset.Charset.forName(System.getProperty("native.encoding", "UTF-8"))));
            }
        } catch (ReflectiveOperationException | RuntimeException closedToUs) {
            // The filter passes everything on, only a little later.
        }
    }
}
