# Writes residuals.json from the simulated returns of the volatility tests.
# Run it in this folder: Rscript residuals.R
suppressMessages(library(fGarch))
suppressMessages(library(forecast))
returns <- scan("../volatility/returns.txt", quiet = TRUE)

ljung_box <- function(residuals, terms) {
  test <- Box.test(residuals, lag = 10, type = "Ljung-Box", fitdf = terms)
  list(statistic = unname(test$statistic), pValue = test$p.value)
}

arch_lm <- function(residuals) {
  squares <- embed(residuals^2, 11)
  statistic <- nrow(squares) * summary(lm(squares[, 1] ~ squares[, -1]))$r.squared
  list(statistic = statistic, pValue = pchisq(statistic, 10, lower.tail = FALSE))
}

garch <- residuals(garchFit(~ garch(1, 1), data = returns, trace = FALSE), standardize = TRUE)
# From near zero, since R gives a differenced series a first residual of a thousandth of its level.
moving <- cumsum(returns[-1] + 0.6 * returns[-length(returns)])
wrong_order <- Arima(moving, order = c(2, 1, 0), method = "ML")
right_order <- Arima(moving, order = c(0, 1, 1), method = "ML")

jsonlite::write_json(list(
  returnsLjungBox = ljung_box(returns, 0),
  returnsArchLm = arch_lm(returns),
  garchLjungBox = ljung_box(garch, 0),
  garchArchLm = arch_lm(garch),
  wrongOrder = ljung_box(residuals(wrong_order), 2),
  rightOrder = ljung_box(residuals(right_order), 1)
), "residuals.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
