/**
 * The link's sources and sink: bytes, bits and packets on top of {@code transport}, and the test patterns.
 *
 * <p>It imports {@code transport}, {@code runtime}, and the transmitter's pattern generators.
 */
package org.scmlink.node.internal.payload;
