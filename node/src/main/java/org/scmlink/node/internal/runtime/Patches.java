package org.scmlink.node.internal.runtime;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.scmlink.InputException;
import org.scmlink.link.internal.scenario.Change;

/** Changes that were asked of this node and wait for the transmitter, which alone decides when one takes effect. */
public final class Patches {
    private static final int TIMEOUT_SECONDS = 15;

    private final Node node;
    private final Map<String, CompletableFuture<Messages.PatchReply>> waiting = new ConcurrentHashMap<>();

    Patches(Node node) {
        this.node = node;
    }

    /** The answer to an accepted change. */
    public record Accepted(@JsonUnwrapped Change.Listed change, JsonNode scenario) {}

    /** Blocks until the change is accepted, and throws {@link InputException} if it is refused. */
    Accepted request(String change) throws IOException {
        String id = Long.toHexString(ThreadLocalRandom.current().nextLong());
        CompletableFuture<Messages.PatchReply> answer = new CompletableFuture<>();
        waiting.put(id, answer);
        node.onLoop(() -> {
            if (!node.submitPatch(new Messages.PatchRequest(id, change))) {
                answer.cancel(false);
            }
        });
        try {
            Messages.PatchReply reply =
                    answer.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
            Revision.Stored revision = reply.revision();
            if (revision == null) {
                throw new InputException(reply.error());
            }
            return new Accepted(revision.changes().get(revision.changes().size() - 1), revision.scenario());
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
    public void answered(Messages.PatchReply reply) {
        if (reply.revision() != null
                && reply.revision().number() > node.revision().number()) {
            node.show(node.revision().read(reply.revision()));
        }
        CompletableFuture<Messages.PatchReply> answer = waiting.get(reply.id());
        if (answer != null) {
            answer.complete(reply);
        }
    }
}
