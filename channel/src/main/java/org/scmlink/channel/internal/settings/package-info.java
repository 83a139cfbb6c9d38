/**
 * What a channel is, with the keys that say so. It holds no samples.
 *
 * <p>Of this module it imports only {@code signal}.
 */
package org.scmlink.channel.internal.settings;
