package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Resources;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Setup;

/** The pages of a node or of a pair of links: metrics, health and the scenario, and any that are added. */
public final class HttpApi {
    private static final int MAX_BODY_BYTES = 1 << 16;

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String JSON = "application/json";

    private final String started = Long.toString(System.currentTimeMillis());
    private final Subject subject;
    private final Token token;
    private final NodeHost host;
    private final Map<String, Supplier<Reply>> pages = new ConcurrentHashMap<>();

    /** What the pages are about. */
    public interface Subject {
        Setup scenario();

        Node.Health health();

        /** Blocks until a change is accepted, and throws {@link InputException} if it is refused. */
        Patches.Accepted change(String fragment) throws IOException;
    }

    private record Reply(int status, String type, String body) {
        static Reply error(int status, String message) {
            return new Reply(status, JSON, Json.write(Map.of("error", message)) + "\n");
        }
    }

    public HttpApi(NodeHost host, Token token, Subject subject) {
        this.host = host;
        this.token = token;
        this.subject = subject;
        add("/metrics", "text/plain; version=0.0.4", host.metrics()::scrape);
        addJson("/scenario", subject::scenario);
        pages.put("/health", () -> {
            Node.Health health = subject.health();
            return new Reply(health.status().equals("stalled") ? 503 : 200, JSON, Json.write(health) + "\n");
        });
    }

    public void add(String path, String type, Supplier<String> body) {
        pages.put(path, () -> new Reply(200, type, body.get()));
    }

    /** Serves a page, script or style sheet that ships beside a class. */
    public void addResource(String path, Class<?> owner, String name) {
        add(
                path,
                name.endsWith(".js") ? "text/javascript" : name.endsWith(".css") ? "text/css" : "text/html",
                () -> Resources.text(owner, name));
    }

    /** Serves what all pages share: their style, their common scripts and the chart library. */
    public void addShared() {
        addResource("/dashboard/style.css", HttpApi.class, "page.css");
        addResource("/runtime/page.js", HttpApi.class, "page.js");
        addResource("/runtime/controls.js", HttpApi.class, "controls.js");
        addResource("/runtime/timed.js", HttpApi.class, "timed.js");
        addResource("/dashboard/uplot.js", HttpApi.class, UPLOT + "uPlot.iife.min.js");
        addResource("/dashboard/uplot.css", HttpApi.class, UPLOT + "uPlot.min.css");
    }

    public void addJson(String path, Supplier<?> body) {
        add(path, JSON, () -> Json.write(body.get()) + "\n");
    }

    public void start() {
        host.http().mount(host.path(), this::serve);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = route(exchange);
            byte[] body = reply.body().getBytes(UTF_8);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type() + "; charset=utf-8");
            headers.set("Cache-Control", "no-store");
            // By this an open page tells that its process was restarted.
            headers.set("Scmlink-Started", started);
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(reply.status(), head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Reply route(HttpExchange exchange) throws IOException {
        String path = String.valueOf(exchange.getRequestURI().getPath())
                .substring(host.path().length());
        String method = exchange.getRequestMethod();
        Supplier<Reply> page = pages.get(path);
        if (page == null) {
            return Reply.error(404, "no such page; try /metrics, /health or /scenario");
        }
        if (method.equals("GET") || method.equals("HEAD")) {
            return page.get();
        }
        if (method.equals("PATCH") && path.equals("/scenario")) {
            return patch(exchange);
        }
        exchange.getResponseHeaders().set("Allow", path.equals("/scenario") ? "GET, HEAD, PATCH" : "GET, HEAD");
        return Reply.error(405, method + " is not allowed here");
    }

    private Reply patch(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getRequestHeaders();
        String named = Objects.requireNonNullElse(headers.getFirst("Host"), "");
        String origin = headers.getFirst("Origin");
        if (!isOwnName(named, exchange.getLocalAddress().getAddress())) {
            return Reply.error(403, "the Host header does not name this node");
        }
        if (origin != null && !origin.equalsIgnoreCase("http://" + named)) {
            return Reply.error(403, "a page from another origin cannot change the link");
        }
        if (!token.authorizes(headers.getFirst("Authorization"))) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            return Reply.error(401, "changing this link needs its " + Token.VARIABLE);
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            return Reply.error(413, "a change may hold at most 64 KiB");
        }
        try {
            String change = Json.write(Json.read(new String(body, UTF_8), JsonNode.class));
            return new Reply(200, JSON, Json.write(subject.change(change)) + "\n");
        } catch (InputException refused) {
            return Reply.error(400, Causes.of(refused));
        } catch (IOException unanswered) {
            return Reply.error(503, Causes.of(unanswered));
        }
    }

    /** Names are never looked up, which is what defeats DNS rebinding. */
    private boolean isOwnName(String hostHeader, InetAddress reached) {
        String name = hostHeader.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
        if (List.of("localhost", Endpoint.LOOPBACK, "[::1]", reached.getHostAddress())
                        .contains(name)
                || name.equalsIgnoreCase(host.http().endpoint.host())) {
            return true;
        }
        try {
            return name.matches("\\[[0-9a-f]*:[0-9a-f:.]*]")
                    && InetAddress.getByName(name).equals(reached);
        } catch (UnknownHostException malformed) {
            return false;
        }
    }
}
