/**
 * Turns an array or a table into channel matrices, by the names of its axes, and knows each file by its content.
 *
 * <p>It imports {@code arrays} and {@code text}.
 */
package org.scmlink.internal.channelfile;
