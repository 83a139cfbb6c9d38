/** Packet captures: pcap and pcapng, as streams. */
package org.scmlink.formats.internal.capture;
