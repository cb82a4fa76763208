package org.barcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.barcast.terminal.Installation;
import org.barcast.terminal.MetaEditor;
import org.barcast.terminal.Mql5Sources;
import org.barcast.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "install",
        description = "Copy the MQL5 files into the terminals and compile them. Your edits are kept.")
final class InstallCommand extends Subcommand {
    @Mixin
    private TerminalOptions choice = new TerminalOptions();

    @Override
    public Integer call() {
        Output console = output();
        List<Terminal> terminals = choice.terminals();
        choice.passedOver().forEach(reason -> console.out().println("Skipped " + reason));
        if (terminals.isEmpty()) {
            throw new BarcastException(ErrorCode.UNAVAILABLE, TerminalOptions.NONE_FOUND);
        }
        Mql5Sources bundle = Mql5Sources.shipped();
        boolean succeeded = true;
        for (Terminal terminal : terminals) {
            console.out().println(terminal.mql5());
            try {
                copy(terminal, bundle, console.out());
                succeeded &= compile(terminal, bundle, console.out());
            } catch (IOException e) {
                console.err()
                        .println("barcast: cannot install into " + terminal.mql5() + " (" + e.getMessage()
                                + "). Check that you may write there, and close any program that has the file open");
                succeeded = false;
            }
        }
        if (succeeded) {
            console.out()
                    .println(
                            "Next, run \"barcast serve\". In the terminal's Navigator, right-click > Refresh, and drag Expert Advisors > Barcast > Barcast onto a chart.");
        } else {
            console.out().println("To report this, run \"barcast doctor --bundle report.txt\" and send that file.");
        }
        return succeeded ? 0 : 1;
    }

    private static void copy(Terminal terminal, Mql5Sources bundle, PrintWriter out) throws IOException {
        Map<String, Installation.State> before = new Installation(terminal, bundle).install();
        ToIntFunction<Installation.State> count = state -> Collections.frequency(before.values(), state);
        out.println("  Files: " + count.applyAsInt(Installation.State.MISSING) + " new, "
                + count.applyAsInt(Installation.State.OUTDATED) + " updated, "
                + count.applyAsInt(Installation.State.CURRENT) + " up to date.");
        before.forEach((name, state) -> {
            if (state == Installation.State.EDITED) {
                out.println("  Kept your " + name + ". This release's version is beside it, ending in "
                        + Installation.NEW_COPY + "; delete yours and install again to take it.");
            }
        });
    }

    private static boolean compile(Terminal terminal, Mql5Sources bundle, PrintWriter out) {
        MetaEditor editor = MetaEditor.of(terminal);
        if (editor == null) {
            out.println(
                    "  Not compiled, for want of MetaEditor or Wine. In the terminal press F4, then right-click each Barcast folder in MetaEditor's Navigator > Compile.");
            return true;
        }
        boolean succeeded = true;
        for (String program : bundle.programs()) {
            MetaEditor.Outcome outcome = editor.compile(terminal.mql5().resolve(program));
            out.println(
                    outcome.compiled()
                            ? "  Compiled " + program
                            : "  FAILED to compile " + program + ". Open it in MetaEditor and press F7 to try by hand");
            outcome.messages().forEach(message -> out.println("    " + Names.printable(message)));
            succeeded &= outcome.compiled();
        }
        return succeeded;
    }
}
