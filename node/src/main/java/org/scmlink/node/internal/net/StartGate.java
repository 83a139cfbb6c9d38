package org.scmlink.node.internal.net;

import java.util.concurrent.CountDownLatch;

/** Starts the air clocks of both directions at one moment, once both are warm. */
public final class StartGate {
    private final CountDownLatch warm = new CountDownLatch(2);
    private final CountDownLatch open = new CountDownLatch(1);

    /** A link that is warm waits here. */
    void arrive() throws InterruptedException {
        warm.countDown();
        open.await();
    }

    void awaitOpen() throws InterruptedException {
        open.await();
    }

    public boolean areBothWarm() {
        return warm.getCount() == 0;
    }

    public void open() {
        open.countDown();
    }

    boolean isOpen() {
        return open.getCount() == 0;
    }
}
