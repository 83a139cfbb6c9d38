package org.scmlink.cli;

import org.scmlink.cli.internal.Commands;

/** The entry point of {@code bin/scmlink}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Commands.execute(arguments));
    }
}
