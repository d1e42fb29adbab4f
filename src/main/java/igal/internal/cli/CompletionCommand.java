package igal.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that gives bash and zsh tab completion.",
        footer = {"%nExample, also for ~/.bashrc:", "  source <(igal completion)"})
final class CompletionCommand implements Runnable {
    @Override
    public void run() {
        System.out.print(AutoComplete.bash("igal", Igal.commandLine()));
    }
}
