/**
 * The keys of retransmission and adaptation, and the MCS table of modes that an adaptive link chooses from.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.link.internal.mode;
