# Writes seasonal.json: what R's forecast package computes for series with a season, with regressors, or with both.
# Made-up series are written out; those that come with R are only named. Run in this folder: Rscript seasonal.R
suppressMessages(library(forecast))
set.seed(2026)
horizon <- 14

made_up <- function(values, period) ts(round(c(values), 3), frequency = period)
two_regressors <- function(bars) round(cbind(walk = cumsum(rnorm(bars + horizon)), noise = rnorm(bars + horizon)), 3)
explained <- function(errors, xreg) c(errors) + xreg[seq_along(errors), ] %*% c(0.5, -1)
airline_errors <- arima.sim(list(ma = c(-0.4, rep(0, 10), -0.6, 0.24)), 107)
weekly_errors <- arima.sim(list(ar = c(0.5, rep(0, 5), 0.4, -0.2)), 140)
quarterly_errors <- diffinv(0.3 + arima.sim(list(ar = 0.6, ma = c(0, 0, 0, -0.5)), 96), 4)
for_plain <- two_regressors(450)
for_quarterly <- two_regressors(100)

# An order is p, d, q, P, D, Q and whether there is a constant.
made_up_cases <- list(
  airline = list(x = made_up(diffinv(diffinv(airline_errors, 12)) + rnorm(12, sd = 30), 12),
                 orders = list(c(0, 1, 1, 0, 1, 1, 0), c(2, 1, 0, 1, 1, 0, 0))),
  weekly = list(x = made_up(20 + weekly_errors, 7),
                orders = list(c(1, 0, 0, 1, 0, 0, 1), c(1, 0, 1, 0, 0, 2, 1), c(0, 1, 0, 0, 0, 1, 0))),
  plain = list(x = made_up(explained(cumsum(0.1 + arima.sim(list(ma = -0.4), 450)), for_plain), 1), xreg = for_plain,
               orders = list(c(0, 1, 1, 0, 0, 0, 1), c(2, 1, 0, 0, 0, 0, 0))),
  quarterly = list(x = made_up(explained(quarterly_errors + c(9, 0, -6, 2), for_quarterly), 4), xreg = for_quarterly,
                   orders = list(c(1, 0, 0, 0, 1, 1, 1), c(0, 1, 1, 1, 1, 0, 0)))
)
real_cases <- list(
  USAccDeaths = list(x = USAccDeaths, orders = list(c(0, 1, 1, 0, 1, 1, 0), c(1, 0, 0, 1, 1, 0, 1))),
  nottem = list(x = nottem, orders = list(c(1, 0, 0, 2, 1, 0, 0), c(1, 0, 2, 1, 1, 2, 1), c(1, 0, 0, 2, 0, 0, 1))),
  LakeHuron = list(x = LakeHuron, xreg = cbind(year = seq_len(98 + horizon)), orders = list(c(2, 0, 0, 0, 0, 0, 1))),
  Nile = list(x = Nile, xreg = cbind(dam = as.numeric(seq_len(100 + horizon) > 28)),
              orders = list(c(1, 0, 0, 0, 0, 0, 1), c(0, 1, 1, 0, 0, 0, 0)))
)

entry <- function(case, with_values) {
  bars <- length(case$x)
  past <- case$xreg[seq_len(bars), , drop = FALSE]
  fixed <- function(o) {
    fit <- do.call(Arima, list(case$x, o[1:3], o[4:6], xreg = past, include.constant = o[7] == 1))
    ahead <- forecast(fit, h = horizon, level = 95, xreg = case$xreg[bars + seq_len(horizon), , drop = FALSE])
    params <- as.list(coef(fit))
    names(params) <- sub("intercept", "mean", names(params))
    list(order = o, name = ahead$method, logLikelihood = fit$loglik, aicc = fit$aicc, bic = fit$bic, params = params,
         sigma2 = fit$sigma2, mean = c(ahead$mean), upper = c(ahead$upper),
         residuals = c(residuals(fit))[o[2] + o[5] * frequency(case$x) + 1:6])
  }
  chosen <- auto.arima(case$x, xreg = past)
  Filter(length, list(
    values = if (with_values) c(case$x), period = frequency(case$x), regressors = as.list(as.data.frame(case$xreg)),
    strength = if (frequency(case$x) > 1) forecast:::seas.heuristic(case$x),
    search = list(d = chosen$arma[6], seasonalD = chosen$arma[7], aicc = chosen$aicc),
    fixed = lapply(case$orders, fixed)
  ))
}

entries <- c(lapply(made_up_cases, entry, TRUE), lapply(real_cases, entry, FALSE))
writeLines(jsonlite::toJSON(entries, auto_unbox = TRUE, digits = I(10)), "seasonal.json")
