package org.barcast.spec;

import lombok.With;

/** Settings of the diagnostics. */
@With
public record DiagnoseSettings(
        @Option(help = "The returns to test", byDefault = "absolute")
        Proxy proxy,

        @Option(help = "Block sizes in the Hurst regression", byDefault = "20", min = 10, max = Limits.PARTITIONS)
        int partitions,

        @Option(help = "GPH uses the first n^X frequencies", byDefault = "0.5", min = 0.3, max = 0.9)
        double bandwidth,

        @Option(help = "Most of the newest bars to test", byDefault = "5000", min = 1, max = Limits.WINDOW)
        int window) {
    @Internal
    public DiagnoseSettings {
        Options.check(DiagnoseSettings.class, "", proxy, partitions, bandwidth, window);
    }

    public static DiagnoseSettings defaults() {
        return Options.defaults(DiagnoseSettings.class);
    }
}
