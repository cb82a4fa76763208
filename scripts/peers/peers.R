# Times one of R's fits for scripts/bench. Usage: peers.R JOB FILE...
# Each file holds one window of closes. Prints the wall and CPU milliseconds for each.
arguments <- commandArgs(trailingOnly = TRUE)
jobs <- list(
  stepwise = function(closes) forecast::forecast(forecast::auto.arima(closes), h = 12),
  exhaustive = function(closes) {
    fit <- forecast::auto.arima(closes, stepwise = FALSE, approximation = FALSE, max.order = 10)
    forecast::forecast(fit, h = 12)
  },
  ets = function(closes) forecast::forecast(forecast::ets(closes, additive.only = TRUE), h = 12)
)
job <- function(closes) suppressWarnings(suppressMessages(jobs[[arguments[1]]](closes)))
windows <- lapply(arguments[-1], scan, quiet = TRUE)

# Untimed, so that loading the packages does not count.
invisible(job(head(windows[[1]], 200)))
for (closes in windows) {
  spent <- system.time(job(closes))
  cat(1000 * spent[["elapsed"]], 1000 * (spent[["user.self"]] + spent[["sys.self"]]), "\n")
}
