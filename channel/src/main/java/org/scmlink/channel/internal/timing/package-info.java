/**
 * What moves someone else's samples in time before they enter the chain: a long delay, and a clock offset. Unlike a
 * stage, these take their stream in order.
 *
 * <p>Of this module it imports only {@code settings}.
 */
package org.scmlink.channel.internal.timing;
