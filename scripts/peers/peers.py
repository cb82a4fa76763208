"""Times one of the Python peers for scripts/bench. Usage: peers.py JOB FILE...

Each file holds one window of closes. Prints the wall and CPU milliseconds for each.
"""

import importlib
import sys
import time
import warnings
from pathlib import Path

HORIZON = 12
# The class of arch.univariate, its arguments, and how it forecasts beyond one bar.
PROCESSES = {
    "garch": ("GARCH", (1, 0, 1), "analytic"),
    "figarch": ("FIGARCH", (1, 1), "analytic"),
    "harch": ("HARCH", ([1, 5, 22],), "analytic"),
    "egarch": ("EGARCH", (1, 1, 1), "simulation"),
    "aparch": ("APARCH", (1, 1, 1), "simulation"),
    "ewma": ("EWMAVariance", (None,), "analytic"),
}


def run_arch(job: str, closes: list[float]) -> object:
    """Fits and forecasts, with standard errors as Barcast does. arch is quickest on returns of unit variance."""
    arch = importlib.import_module("arch.univariate")
    numpy = importlib.import_module("numpy")
    process, arguments, method = PROCESSES[job]
    returns = numpy.diff(numpy.log(closes))
    model = arch.ConstantMean(returns / returns.std(), volatility=getattr(arch, process)(*arguments), rescale=False)
    fit = model.fit(disp="off")
    return fit.std_err, fit.forecast(horizon=HORIZON, method=method)


def run_statsforecast(job: str, closes: list[float]) -> object:
    """Fits and forecasts, with a band."""
    models = importlib.import_module("statsforecast.models")
    model = models.AutoARIMA() if job == "stepwise" else models.AutoETS(model="AZN")
    return model.forecast(importlib.import_module("numpy").array(closes), HORIZON, level=[95])


def main(job: str, files: list[str]) -> None:
    """The first run is untimed, so that imports and compilation do not count."""
    warnings.simplefilter("ignore")
    if job in PROCESSES:
        # Without its compiled recursions arch falls back on plain Python, which would be no fair peer.
        importlib.import_module("arch.univariate.recursions")
    run = run_arch if job in PROCESSES else run_statsforecast
    windows = [[float(line) for line in Path(file).read_text(encoding="ascii").split()] for file in files]
    run(job, windows[0])
    for closes in windows:
        wall, cpu = time.perf_counter(), time.process_time()
        run(job, closes)
        print(1000 * (time.perf_counter() - wall), 1000 * (time.process_time() - cpu))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
