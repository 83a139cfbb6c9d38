/**
 * A stream's way through the receive stage to the sink, which the receiver node and {@code replay} share.
 *
 * <p>It imports the receive stage, {@code payload}, {@code recording} and {@code runtime}, and no node.
 */
package org.scmlink.node.internal.reception;
