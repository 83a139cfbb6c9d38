package org.scmlink.link.internal.result;

import org.scmlink.internal.Resources;

/** The product's version, as the build wrote it. */
public final class Version {
    public static final String NUMBER =
            Resources.text(Version.class, "version.txt").strip();

    private Version() {}
}
