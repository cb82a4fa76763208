# Writes simulated.json: made-up series, and what R's forecast and urca packages compute for them.
# Run in this folder: Rscript simulated.R
suppressMessages(library(forecast))
set.seed(2024)

series <- list(
  reverting = 50 + arima.sim(list(ar = c(0.6, -0.3), ma = 0.4), 150),
  drifting = 100 + cumsum(0.2 + arima.sim(list(ma = -0.4), 600)),
  curving = cumsum(cumsum(arima.sim(list(ma = c(-0.7, 0.2)), 120, sd = 0.1)))
)
orders <- list(
  reverting = list(c(2, 0, 1, 1), c(0, 0, 2, 1), c(1, 1, 0, 0)),
  drifting = list(c(0, 1, 0, 1), c(0, 1, 1, 1), c(1, 1, 2, 0)),
  curving = list(c(0, 2, 2, 0), c(1, 2, 1, 0))
)

described <- function(fit) {
  params <- as.list(coef(fit))
  names(params) <- sub("intercept", "mean", names(params))
  ahead <- forecast(fit, h = 12, level = 95)
  list(order = unname(arimaorder(fit)), constant = any(c("mean", "drift") %in% names(params)),
       logLikelihood = fit$loglik, aicc = fit$aicc, bic = fit$bic, params = params, sigma2 = fit$sigma2,
       mean = c(ahead$mean), lower = c(ahead$lower), upper = c(ahead$upper))
}

entry <- function(name) {
  x <- round(c(series[[name]]), 3)
  fit <- function(o, method) Arima(x, o[1:3], include.constant = o[4] == 1, method = method)
  ratio <- function(lags) urca::ur.df(x, "drift", lags)@teststat[1]
  css_order <- orders[[name]][[1]] + c(name == "drifting", 0, 0, 0)
  list(values = x, d = ndiffs(x), adfLag0 = ratio(0), adfLag3 = ratio(3),
       kpss = urca::ur.kpss(x, "mu", use.lag = trunc(3 * sqrt(length(x)) / 13))@teststat,
       acfOfDifferences = c(acf(diff(x), 5, plot = FALSE)$acf)[-1],
       pacfOfDifferences = c(pacf(diff(x), 5, plot = FALSE)$acf),
       stepwise = described(auto.arima(x))[1:4],
       exhaustive = described(auto.arima(x, stepwise = FALSE, approximation = FALSE, max.order = 10))[1:4],
       fixed = lapply(orders[[name]], function(o) described(fit(o, "CSS-ML"))),
       css = described(fit(css_order, "CSS"))[c("order", "constant", "params")])
}

entries <- sapply(names(series), entry, simplify = FALSE)
writeLines(jsonlite::toJSON(entries, auto_unbox = TRUE, digits = I(12)), "simulated.json")
