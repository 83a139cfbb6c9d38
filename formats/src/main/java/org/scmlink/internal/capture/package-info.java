/** Packet captures: pcap and pcapng, as streams. */
package org.scmlink.internal.capture;
