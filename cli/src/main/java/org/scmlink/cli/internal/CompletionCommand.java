package org.scmlink.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        description = "Print a completion script for bash and zsh.",
        footerHeading = "%nExample:%n",
        footer = "  source <(scmlink completion)")
final class CompletionCommand implements Runnable {
    @Override
    public void run() {
        System.out.print(AutoComplete.bash("scmlink", Commands.tree()));
    }
}
