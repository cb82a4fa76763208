package org.barcast.cli;

import java.util.ArrayList;
import java.util.List;
import org.barcast.protocol.SettingsJson;
import org.barcast.spec.PriceSpec;
import picocli.CommandLine.Option;

/** The price model and its options, named as in a request. Java lists methods in no fixed order, hence {@code order}. */
final class PriceOptions {
    static final String NONE = "none";

    private final ModelJson json = new ModelJson();

    @Option(
            names = "--price",
            order = 100,
            paramLabel = "MODEL",
            split = ",",
            description = "arima (the default), smoothing, naive or none.")
    private List<String> models = new ArrayList<>();

    @Option(
            names = "--robust",
            order = 101,
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "BOOL",
            description = "ARIMA: true keeps a term only on evidence; false is the textbook search.")
    void robust(boolean value) {
        json.put("robust", value);
    }

    @Option(names = "--order", order = 101, paramLabel = "P,D,Q", description = "ARIMA: fix the order.")
    void order(String value) {
        json.putList("order", "--order", value);
    }

    @Option(
            names = "--constant",
            order = 102,
            arity = "1",
            paramLabel = "BOOL",
            description = "ARIMA: true or false, for a mean or drift.")
    void constant(boolean value) {
        json.put("constant", value);
    }

    @Option(names = "--max-p", order = 103, paramLabel = "N", description = "ARIMA: most autoregressive terms (5).")
    void maxP(int value) {
        json.put("maxP", value);
    }

    @Option(names = "--max-q", order = 104, paramLabel = "N", description = "ARIMA: most moving-average terms (5).")
    void maxQ(int value) {
        json.put("maxQ", value);
    }

    @Option(names = "--max-d", order = 105, paramLabel = "N", description = "ARIMA: most differences (2).")
    void maxD(int value) {
        json.put("maxD", value);
    }

    @Option(names = "--differencing", order = 106, paramLabel = "TEST", description = "ARIMA: kpss, adf or variance.")
    void differencing(String value) {
        json.put("differencing", value);
    }

    @Option(names = "--adf-lags", order = 107, paramLabel = "N", description = "ARIMA: lags of the adf test (0).")
    void adfLags(int value) {
        json.put("adfLags", value);
    }

    @Option(names = "--search", order = 108, paramLabel = "HOW", description = "ARIMA: grid or correlogram.")
    void search(String value) {
        json.put("search", value);
    }

    @Option(names = "--criterion", order = 109, paramLabel = "NAME", description = "ARIMA: aicc, aic or bic.")
    void criterion(String value) {
        json.put("criterion", value);
    }

    @Option(
            names = "--estimator",
            order = 110,
            paramLabel = "NAME",
            description = "ARIMA: ml, css, adam or yule-walker. Smoothing: ml or powell.")
    void estimator(String value) {
        json.put("estimator", value);
    }

    @Option(
            names = "--trend",
            order = 111,
            paramLabel = "KIND",
            description = "Smoothing: auto, none, linear, damped or brown.")
    void trend(String value) {
        json.put("trend", value);
    }

    @Option(names = "--period", order = 112, paramLabel = "N", description = "Smoothing: bars in a season (1, none).")
    void period(int value) {
        json.put("period", value);
    }

    @Option(
            names = "--price-params",
            order = 113,
            paramLabel = "LIST",
            description = "Smoothing: values to hold fixed, as alpha=0.3,phi=0.9,season=2:-1:-1.")
    void params(String value) {
        json.putParams("--price-params", value);
    }

    @Option(names = "--transform", order = 114, paramLabel = "NAME", description = "none or log.")
    void transform(String value) {
        json.put("transform", value);
    }

    @Option(names = "--bands", order = 115, paramLabel = "FROM", description = "The band's width: volatility or model.")
    void bands(String value) {
        json.put("bands", value);
    }

    boolean isUnset() {
        return models.isEmpty() && json.isEmpty();
    }

    /** The models named, or else ARIMA; each with all the options. */
    List<PriceSpec> specs() {
        if (models.equals(List.of(NONE))) {
            if (!json.isEmpty()) {
                throw Failures.usage("--price none takes no options of a price model");
            }
            return List.of();
        }
        return (models.isEmpty() ? List.of("arima") : models)
                .stream()
                        .map(model -> SettingsJson.readPrice(json.of(model)))
                        .distinct()
                        .toList();
    }
}
