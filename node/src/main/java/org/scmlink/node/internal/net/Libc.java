package org.scmlink.node.internal.net;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The calls of Linux that Java lacks. Each returns -1 on a failure, whose cause {@link #errno} then gives. */
public final class Libc {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EAGAIN = 11;
    static final int EACCES = 13;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    static native int open(String path, int flags);

    static native int close(int descriptor);

    static native NativeLong read(int descriptor, ByteBuffer into, NativeLong most);

    static native NativeLong write(int descriptor, ByteBuffer from, NativeLong count);

    static native int ioctl(int descriptor, NativeLong request, byte[] argument);

    static native int poll(ByteBuffer watches, NativeLong count, int timeoutMs);

    static native int unshare(int flags);

    static native int prctl(int option, NativeLong second, NativeLong third, NativeLong fourth, NativeLong fifth);

    static native int sigprocmask(int how, byte[] signals, @Nullable Pointer before);

    static native int geteuid();

    static native String strerror(int errno);

    public static native int kill(int process, int signal);

    public static native int dup2(int from, int to);

    static int errno() {
        return Native.getLastError();
    }
}
