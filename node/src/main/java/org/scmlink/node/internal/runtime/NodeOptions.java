package org.scmlink.node.internal.runtime;

import java.time.Duration;
import java.util.function.Consumer;
import org.scmlink.Kernel;
import org.scmlink.link.internal.scenario.Settings;

/**
 * What every node is started with.
 *
 * @param peerTimeout how long a stream may be without its peers before the node gives up
 * @param log takes the node's notices, one line each
 */
public record NodeOptions(
        Settings settings, Kernel kernel, Endpoint http, Token token, Duration peerTimeout, Consumer<String> log) {}
