/**
 * Test patterns, any part of which can be made without what came before.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.transmitter.internal.pattern;
