/**
 * What all stages share: their interface, the samples that pass through them, and their kernels.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.channel.internal.signal;
