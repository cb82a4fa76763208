# Writes simulated.json: a made-up quarterly series, and what ets of R's forecast package computes for it.
# Run in this folder: Rscript simulated.R
suppressMessages(library(forecast))
set.seed(2024)

level <- 100 + cumsum(cumsum(rnorm(120, sd = 0.1)) + rnorm(120, sd = 0.5))
values <- round(level + c(3, -1, -4, 2) + rnorm(120, sd = 0.7), 3)

entry <- function(trend, period) {
  model <- paste0("A", if (trend == "none") "N" else "A", if (period > 1) "A" else "N")
  fit <- ets(ts(values, frequency = period), model, damped = trend == "damped")
  list(trend = trend, period = period, rParams = as.list(fit$par), sse = sum(residuals(fit)^2),
       mean = c(forecast(fit, h = 12)$mean))
}

entries <- Map(entry, rep(c("none", "linear", "damped"), 2), rep(c(1, 4), each = 3), USE.NAMES = FALSE)
json <- jsonlite::toJSON(list(values = values, smoothing = entries), auto_unbox = TRUE, digits = I(12))
writeLines(json, "simulated.json")
