package org.scmlink.node.internal.transmitter;

import org.scmlink.InputException;
import org.scmlink.link.internal.feedback.Report;

/** Holds the reports that have come in until the scheduler is due to hear them. Thread-safe. */
final class ReportBox {
    private final Report[] reports;
    private long received;

    ReportBox(int delayFrames) {
        reports = new Report[delayFrames];
    }

    /** After a lost connection, some reports come twice. */
    synchronized void put(Report report) {
        if (report.index() > received || reports.length == 0) {
            throw new InputException(
                    "the receiver reported frame " + report.index() + ", which does not fit this stream");
        }
        if (report.index() == received) {
            reports[(int) (received++ % reports.length)] = report;
            notifyAll();
        }
    }

    synchronized Report await(long index) throws InterruptedException {
        while (received <= index) {
            wait();
        }
        return reports[(int) (index % reports.length)];
    }
}
