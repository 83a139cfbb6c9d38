/**
 * What every node needs in order to run: its event loop, connections and handshake, pacing, live changes, metrics
 * and HTTP. Logic that depends on time takes a {@code Clock} or is given ticks.
 *
 * <p>Of this module it imports only {@code wire}, and it imports no signal code.
 */
package org.scmlink.node.internal.runtime;
