/**
 * The choice between vector and scalar kernels, their spot check, and the plain row operations that all stages use.
 *
 * <p>Of this module it imports only {@code tile}.
 */
package org.scmlink.internal.kernel;
