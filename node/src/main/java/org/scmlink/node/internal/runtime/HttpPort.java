package org.scmlink.node.internal.runtime;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The HTTP server of a process, on which its nodes mount their pages. */
public final class HttpPort {
    private static final int THREADS = 8;

    final Endpoint endpoint;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, work -> Node.daemon("http", work));
    private boolean isStarted;

    /** {@code whose} names the owner if the port cannot be had. */
    public HttpPort(Endpoint endpoint, Token token, String whose) {
        this.endpoint = endpoint;
        // Without a limit, a client that stalls in mid-request would hold a thread for ever.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(endpoint.bindable(token), 0);
        } catch (IOException e) {
            throw endpoint.cannotListen(whose + " HTTP port (see --http-port)", e);
        }
        server.setExecutor(threads);
    }

    synchronized void mount(String path, HttpHandler pages) {
        server.createContext(path + "/", pages);
        if (!isStarted) {
            server.start();
            isStarted = true;
        }
    }

    public int port() {
        return server.getAddress().getPort();
    }

    void close() {
        server.stop(0);
        threads.shutdown();
    }
}
