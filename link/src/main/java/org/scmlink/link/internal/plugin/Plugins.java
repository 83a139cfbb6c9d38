package org.scmlink.link.internal.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.scmlink.DetectorPlugin;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Spelling;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.DetectorKind;
import org.scmlink.receiver.internal.detector.Detectors;
import org.scmlink.receiver.internal.detector.TileDetector;

/** The detectors that this process has from the class path and from the user's jars. Thread-safe. */
public final class Plugins {
    private static final Map<String, DetectorPlugin> LOADED = new TreeMap<>();
    private static final List<Path> JARS = new ArrayList<>();

    /** The name of the detector that is a process of the user's; see {@link ExternalLine}. */
    public static final String EXTERNAL = "external";

    private Plugins() {}

    /** The plug-in that a scenario names. A hard decision stands in for the LLRs that it may lack. */
    public static DetectorKind kind(Values values, boolean wantsLlrs) {
        String name = values.text(Detectors.DETECTOR).toLowerCase(Locale.ROOT);
        if (!name.equals(Plugins.EXTERNAL) && !values.wasResolved(Detectors.DETECTOR) && !names().contains(name)) {
            throw Detectors.DETECTOR.unknown(values, further(), "; a plug-in needs its jar in --plugin");
        }
        Detection detection = new Detection() {
            @Override
            public TileDetector open(Link link) {
                return name.equals(EXTERNAL) ? new ExternalDetector(link, wantsLlrs) : new PluginDetector(name, link);
            }

            @Override
            public boolean spansUses() {
                return true;
            }
        };
        return DetectorKind.of(name, (unused, alphabet) -> detection).with(DetectorKind.Ability.LLRS);
    }

    private static List<String> further() {
        return Stream.concat(Stream.of(EXTERNAL), names().stream()).toList();
    }

    /** Whether a name is unknown here, and no misspelling of a known one. */
    public static boolean mayBeElsewhere(String name) {
        List<String> known = Stream.concat(Detectors.ALL.stream().map(DetectorKind::name), further().stream())
                .toList();
        return Detectors.DETECTOR.find(name).isEmpty()
                && !known.contains(name)
                && Spelling.suggest(name, known).isEmpty();
    }

    /** Adds the detectors of some jars, which may use each other's classes. */
    public static synchronized void load(List<Path> jars) {
        if (jars.isEmpty()) {
            return;
        }
        ClassLoader loader = new URLClassLoader(
                jars.stream().map(Plugins::address).toArray(URL[]::new), DetectorPlugin.class.getClassLoader());
        String origin = jars.stream().map(Path::toString).collect(Collectors.joining(", "));
        if (scan(loader, origin) == 0) {
            throw new InputException("--plugin " + origin
                    + " provides no detector: it needs the file META-INF/services/" + DetectorPlugin.class.getName());
        }
        jars.forEach(jar -> JARS.add(jar.toAbsolutePath()));
    }

    private static URL address(Path jar) {
        try {
            jar.getFileSystem().provider().checkAccess(jar, AccessMode.READ);
            new ZipFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("cannot load the plug-in " + jar + ": "
                    + (e instanceof FileSystemException ? Causes.reason(e) : "it is not a jar"));
        }
    }

    private static int scan(ClassLoader loader, String origin) {
        int found = 0;
        try {
            for (DetectorPlugin plugin : ServiceLoader.load(DetectorPlugin.class, loader)) {
                register(plugin);
                found++;
            }
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new InputException("cannot load a plug-in from " + origin + ": " + Causes.of(e)
                    + (e.getCause() == null ? "" : ": " + e.getCause()));
        }
        return found;
    }

    private static void register(DetectorPlugin plugin) {
        String name = String.valueOf(plugin.name()).toLowerCase(Locale.ROOT);
        String type = plugin.getClass().getName();
        if (!name.matches("[a-z][a-z0-9_-]*") || name.equals("null")) {
            throw new InputException(type + " is named \"" + name + "\"; a name is letters, digits and hyphens");
        }
        DetectorPlugin earlier = LOADED.putIfAbsent(name, plugin);
        if (Detectors.DETECTOR.find(name).isPresent()
                || name.equals(Plugins.EXTERNAL)
                || (earlier != null && !earlier.getClass().getName().equals(type))) {
            throw new InputException(type + " is named " + name + ", which another detector is too");
        }
    }

    /** The jars that other processes need to run the same detectors. */
    public static synchronized List<Path> jars() {
        return List.copyOf(JARS);
    }

    public static synchronized Set<String> names() {
        // Spark's executors get the jars through this loader.
        scan(Thread.currentThread().getContextClassLoader(), "the class path");
        return new TreeSet<>(LOADED.keySet());
    }

    public static synchronized DetectorPlugin named(String name) {
        if (!LOADED.containsKey(name) && !names().contains(name)) {
            throw new InputException("the detector " + name + " is a plug-in; pass its jar with --plugin");
        }
        return Objects.requireNonNull(LOADED.get(name));
    }

    /** A checksum of the files in the user's jars, which a rebuild of the same source keeps. */
    public static synchronized long fingerprint() {
        long sum = 0;
        for (Path jar : JARS) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                sum += zip.stream()
                        .filter(entry -> !entry.getName().startsWith("META-INF/"))
                        .mapToLong(ZipEntry::getCrc)
                        .sum();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return sum;
    }
}
