package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.report.CsvExport;
import org.barcast.result.Simulation;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Draw returns from a volatility model with known parameters, and print them as CSV.",
            "Example: barcast simulate " + SimulateCommand.EXAMPLE
        })
final class SimulateCommand extends Subcommand {
    static final String EXAMPLE = "--volatility garch --params mu=0,omega=0.01,alpha1=0.1,beta1=0.85";
    private static final double START = 100;

    @Option(names = "--bars", paramLabel = "N", description = "How many returns to draw (${DEFAULT-VALUE}).")
    private int bars = 1000;

    @Option(names = "--csv", paramLabel = "OUT.csv", description = "Write to this file instead of standard output.")
    private @Nullable Path csv;

    @Option(names = "--json", description = "Print the reply as the server would send it.")
    private boolean json;

    @Mixin
    private ModelFlags<VolatilitySpec> volatility = ModelFlags.volatility();

    @Override
    public Integer call() throws IOException {
        FileOptions.checkOutput(csv, null);
        VolatilitySpec spec = volatility.single();
        if (spec == null || spec.model().equals(VolatilitySpec.AUTO)) {
            throw Failures.usage("name a model and all its parameters, such as " + EXAMPLE);
        }
        Simulation simulation = new Engine().simulate(new Request.Simulate(spec, bars));
        Output output = output();
        if (csv != null) {
            output.save(csv, writer -> CsvExport.simulation(simulation, START, writer));
        }
        if (json) {
            output.print(ReplyCodec.toJson(null, new Reply.Simulated(simulation)));
        } else if (csv == null) {
            CsvExport.simulation(simulation, START, output.out());
        }
        return 0;
    }
}
