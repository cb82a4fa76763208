# Writes fgarch.json from returns.txt, which Barcast simulated from a GARCH(1,1) with t errors.
# Run it in this folder: Rscript fgarch.R
suppressMessages(library(fGarch))
returns <- scan("returns.txt", quiet = TRUE)

entry <- function(model, formula, distribution, theirs) {
  fit <- garchFit(formula, data = returns, cond.dist = theirs, trace = FALSE)
  ours <- c(mu = "mu", omega = "omega", alpha1 = "alpha[1]", beta1 = "beta[1]", shape = "nu")
  values <- setNames(coef(fit), ours[names(coef(fit))])
  result <- list(
    spec = list(model = model, distribution = distribution, backcast = "sample"),
    params = as.list(values),
    logLikelihood = -unname(fit@fit$llh),
    lastVariance = tail(fit@h.t, 1),
    variance = predict(fit, n.ahead = 5)$standardDeviation^2)
  # Only its quasi-likelihood fit reports sandwich errors.
  if (theirs == "QMLE") result$stdErrors <- as.list(setNames(fit@fit$se.coef, names(values)))
  result
}

jsonlite::write_json(list(
  entry("garch", ~ garch(1, 1), "normal", "QMLE"),
  entry("arch", ~ garch(1, 0), "normal", "QMLE"),
  entry("garch", ~ garch(1, 1), "t", "std"),
  entry("garch", ~ garch(1, 1), "ged", "ged")
), "fgarch.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
