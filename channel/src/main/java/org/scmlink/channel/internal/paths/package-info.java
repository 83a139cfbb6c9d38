/**
 * The stage that fades: flat, on subcarriers or through filters, with the random processes of its gains.
 *
 * <p>Of this module it imports {@code settings}, {@code signal} and {@code stages}.
 */
package org.scmlink.channel.internal.paths;
