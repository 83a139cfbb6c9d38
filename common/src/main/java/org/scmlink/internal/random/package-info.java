/**
 * Addressed randomness: every draw is a function of the seed, a purpose and a position.
 *
 * <p>It imports {@code kernel} and {@code tile}.
 */
package org.scmlink.internal.random;
