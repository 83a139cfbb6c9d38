/**
 * What encoder and decoder must agree on: the codes, their rate matching, the interleaver and the scrambler.
 *
 * <p>It imports {@code key}, {@code random} and {@code tile}.
 */
package org.scmlink.internal.code;
