/**
 * The last node, with its acknowledgements, error metrics and dashboard.
 *
 * <p>It imports the receive stage, {@code reception}, {@code payload}, {@code runtime} and {@code wire}, and no other
 * node.
 */
package org.scmlink.node.internal.receiver;
