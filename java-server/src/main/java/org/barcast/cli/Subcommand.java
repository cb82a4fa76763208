package org.barcast.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** One of the commands of {@code barcast}. Its call gives the exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    Output output() {
        return new Output(command.commandLine().getOut(), command.commandLine().getErr());
    }
}
