package org.scmlink.node.internal.runtime;

import org.scmlink.link.internal.frame.Frame;

/**
 * The signal work on a frame that depends on no other frame, so that several threads can share a stream. Each thread has
 * its own lane.
 *
 * @param <R> what holds the result; it is reused
 */
public interface Lane<R> {
    void work(Frame frame, Revision revision, R result);
}
