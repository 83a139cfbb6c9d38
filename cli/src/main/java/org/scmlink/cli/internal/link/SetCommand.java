package org.scmlink.cli.internal.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.Causes;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Token;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Change a running link at the next frame.",
        footerHeading = "%nExamples:%n",
        footer = {"  scmlink set channel.snr_db=12", "  scmlink set receiver.detector=suboptimal receiver.candidates=2"
        })
public final class SetCommand implements Callable<Integer> {
    private static final int TIMEOUT_SECONDS = 20;

    @Parameters(arity = "1..*", paramLabel = "KEY=VALUE", description = "The changes, applied together or not at all.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--http-port",
            paramLabel = "P",
            converter = Converters.Port.class,
            description = "The HTTP port of any node. Default: ${DEFAULT-VALUE}.")
    int httpPort = LinkOptions.FIRST_HTTP_PORT;

    @Option(names = "--http-host", paramLabel = "HOST", description = "That node's host. Default: ${DEFAULT-VALUE}.")
    String httpHost = Endpoint.LOOPBACK;

    /** The two links of {@code net}. */
    enum Way {
        DOWN,
        UP
    }

    @Option(
            names = "--direction",
            paramLabel = "down|up",
            description = "Change only one link of scmlink net. Default: both.")
    @Nullable
    Way direction;

    @Mixin
    Options.Output output;

    @Override
    public Integer call() throws InterruptedException {
        // By address, as a node does not know all the names that lead to it.
        Endpoint node = new Endpoint(
                new Endpoint(httpHost, httpPort).destination().getAddress().getHostAddress(), httpPort);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + node
                        + (direction == null ? "" : "/" + direction.name().toLowerCase(Locale.ROOT)) + "/scenario"))
                .timeout(Duration.ofSeconds(TIMEOUT_SECONDS))
                .header("Content-Type", "application/json")
                .method("PATCH", HttpRequest.BodyPublishers.ofString(Json.write(change())));
        Token token = Token.fromEnvironment();
        if (token.isSet()) {
            request.header("Authorization", token.bearer());
        }
        HttpResponse<String> response;
        JsonNode reply;
        try {
            response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString());
            reply = Json.read(response.body(), JsonNode.class);
        } catch (IOException | InputException e) {
            return Console.fail(Outcome.failed(
                    "no running link answers at " + node + (e instanceof ConnectException ? "" : ": " + Causes.of(e))));
        }
        if (response.statusCode() == 404 && direction != null) {
            throw new InputException("--direction is for scmlink net, and the link at " + node + " has only one");
        }
        if (response.statusCode() != 200) {
            return Console.fail(new Outcome(
                    response.statusCode() < 500 ? Outcome.BAD_INPUT : Outcome.FAILED,
                    reply.path("error").asText(),
                    false));
        }
        Console.result(
                output.json
                        ? Json.write(reply)
                        : String.join(", ", assignments) + " took effect at use " + reply.path("at_use"));
        return 0;
    }

    private ObjectNode change() {
        ObjectNode change = Json.object();
        for (String assignment : assignments) {
            Key key = ScenarioKeys.assigned(assignment, "set");
            String value = assignment.substring(assignment.indexOf('=') + 1);
            change.put(key.toString(), value.isBlank() ? null : value);
        }
        return change;
    }
}
