package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scmlink.InputException;
import org.scmlink.internal.OutputFolder;
import org.scmlink.node.internal.transport.Address;

/** The open files of the logs, which the two directions of {@code net} share. Any thread may write to them. */
final class LogFiles {
    private final List<String> paths;
    private final Map<String, Writer> files = new LinkedHashMap<>();
    private boolean wasOpened;
    private int writers;

    /** Checks the files without touching them. */
    LogFiles(List<String> paths) {
        this.paths = paths;
        for (String path : paths) {
            try {
                OutputFolder.checkWritable(Path.of(path));
            } catch (IOException e) {
                throw new InputException(cannotWrite(path, e));
            }
        }
    }

    /** Each writer joins before any begins, and leaves at its end. */
    synchronized void join() {
        writers++;
    }

    /** The first call creates the files. {@code headers} are the first lines of those that have one. */
    synchronized void open(Map<String, String> headers) throws IOException {
        for (String path : wasOpened ? List.<String>of() : paths) {
            files.put(path, Files.newBufferedWriter(Path.of(path)));
            if (headers.containsKey(path)) {
                write(path, headers.get(path));
            }
        }
        wasOpened = true;
    }

    /** Does nothing for a log that was not asked for. */
    synchronized void write(String path, String row) throws IOException {
        Writer file = files.get(path);
        try {
            if (file != null) {
                file.write(row + "\n");
            }
        } catch (IOException e) {
            throw new IOException(cannotWrite(path, e), e);
        }
    }

    /** The files are closed when their last writer leaves. */
    synchronized void flush(boolean leaves) throws IOException {
        boolean closes = leaves && --writers == 0;
        for (Map.Entry<String, Writer> file : files.entrySet()) {
            try {
                if (closes) {
                    file.getValue().close();
                } else {
                    file.getValue().flush();
                }
            } catch (IOException e) {
                throw new IOException(cannotWrite(file.getKey(), e), e);
            }
        }
        if (closes) {
            files.clear();
        }
    }

    private static String cannotWrite(String path, IOException cause) {
        return Address.of(Path.of(path)).cannotWrite("log", cause);
    }
}
