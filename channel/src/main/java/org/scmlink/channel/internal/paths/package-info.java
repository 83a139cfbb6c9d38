/**
 * The stage that fades: flat, on subcarriers or through filters, with the random processes of its gains.
 *
 * <p>Of this module it imports {@code settings} and {@code signal}.
 */
package org.scmlink.channel.internal.paths;
