package io.fleetmend.cli;

import picocli.AutoComplete;

/** Prints the completion script for bash and zsh. The build runs it for the archive. */
final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) {
        System.out.print(AutoComplete.bash("fleetmend", Main.commandLine()));
    }
}
