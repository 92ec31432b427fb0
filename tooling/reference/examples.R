# Writes the files in examples/. From the repository's root: Rscript tooling/reference/examples.R
save <- function(name, frame) {
  write.csv(frame, file.path("examples", paste0(name, ".csv")), row.names = FALSE, quote = FALSE, na = "")
}

data(danishClaims, bmwRet, package = "fExtremes")
data(portpirie, package = "evd")
save("danish", data.frame(date = as.character(danishClaims[[1]]), loss = danishClaims[[2]]))
save("bmw-returns", data.frame(date = as.character(bmwRet[[1]]), return = bmwRet[[2]]))
save("port-pirie", data.frame(year = 1923:1987, "sea level (m)" = as.numeric(portpirie), check.names = FALSE))
save("eu-indices", as.data.frame(EuStockMarkets))
save("air-passengers", data.frame(
  date = seq(as.Date("1949-01-01"), by = "month", length.out = 144), passengers = as.numeric(AirPassengers)))

# Wet days follow a Markov chain. Their amounts are generalized Pareto, with shape 0.1 and a seasonal scale.
set.seed(1961)
date <- seq(as.Date("1961-01-01"), as.Date("2020-12-31"), by = "day")
wet <- logical(length(date))
for (i in 2:length(date)) wet[i] <- runif(1) < if (wet[i - 1]) 0.65 else 0.27
scale <- 5.5 * (1 + 0.2 * cos(2 * pi * (as.POSIXlt(date)$yday - 300) / 365.25))
amount <- scale * (runif(length(date))^-0.1 - 1) / 0.1
save("rainfall-simulated", data.frame(date, "rainfall (mm)" = round(wet * amount, 1), check.names = FALSE))
