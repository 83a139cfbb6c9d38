package org.scmlink.internal.node;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.scmlink.InputException;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/** Changes that were asked of this node and wait for the transmitter, which alone decides when one takes effect. */
public final class Patches {
    private static final int TIMEOUT_SECONDS = 15;

    private final Node node;
    private final Map<String, CompletableFuture<Fields>> waiting = new ConcurrentHashMap<>();

    Patches(Node node) {
        this.node = node;
    }

    /** Blocks until the change is accepted, and throws {@link InputException} if it is refused. */
    Map<String, Object> request(String change) throws IOException {
        String id = Long.toHexString(ThreadLocalRandom.current().nextLong());
        CompletableFuture<Fields> answer = new CompletableFuture<>();
        waiting.put(id, answer);
        node.onLoop(() -> {
            if (!node.submitPatch(new Fields(Json.object("id", id, "change", change)))) {
                answer.cancel(false);
            }
        });
        try {
            Fields reply = answer.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
            if (reply.has("error")) {
                throw new InputException(reply.text("error"));
            }
            Map<String, Object> accepted = reply.object("change").map();
            accepted.put("scenario", reply.object("revision").object("scenario").map());
            return accepted;
        } catch (CancellationException e) {
            throw new IOException("the transmitter is not connected, so nothing was changed", e);
        } catch (CompletionException e) {
            throw new IOException(
                    "the transmitter did not answer in " + TIMEOUT_SECONDS + " s; the change may still take effect", e);
        } finally {
            waiting.remove(id);
        }
    }

    /** Takes the transmitter's answer, which every node gets. */
    public void answered(Fields reply) {
        if (reply.has("revision")) {
            node.show(node.revision().read(reply.object("revision")));
        }
        CompletableFuture<Fields> answer = waiting.get(reply.text("id"));
        if (answer != null) {
            answer.complete(reply);
        }
    }
}
