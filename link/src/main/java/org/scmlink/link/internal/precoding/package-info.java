/** A transmitter that knows its channel: the rules that choose a precoder, and its product with the signal and with the estimate. */
package org.scmlink.link.internal.precoding;
