/**
 * The stages around the paths. Each is one class, registered in {@code Chain}.
 *
 * <p>Of this module it imports {@code settings} and {@code signal}.
 */
package org.scmlink.channel.internal.stages;
