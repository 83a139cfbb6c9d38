/**
 * Decides labels, and gives their LLRs. Each detector is one class, registered in {@code Detectors}.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.receiver.internal.detector;
