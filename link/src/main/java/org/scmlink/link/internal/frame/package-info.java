/**
 * A frame on its way through the link: header, samples, and the reference that only error counters read.
 *
 * <p>Of this module it imports only {@code scenario}.
 */
package org.scmlink.link.internal.frame;
