# Times R's seasonal search for scripts/bench. Usage: seasonal.R PERIOD < VALUES
# Prints the wall and CPU milliseconds and the AICc.
period <- as.integer(commandArgs(trailingOnly = TRUE))
values <- scan(file("stdin"), quiet = TRUE)
job <- function(series) suppressWarnings(suppressMessages(forecast::forecast(forecast::auto.arima(series), h = 12)))

# Untimed, so that loading the packages does not count.
invisible(job(head(values, 200)))
spent <- system.time(result <- job(ts(values, frequency = period)))
cat(1000 * spent[["elapsed"]], 1000 * (spent[["user.self"]] + spent[["sys.self"]]), result$model$aicc, "\n")
