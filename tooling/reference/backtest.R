# Writes the reference values of @ra/backtest, from R's own tests and from textbook formulas.
# Run from the repository's root: Rscript tooling/reference/backtest.R
suppressMessages({ library(fGarch); library(evd) })
all <- -100 * read.csv("examples/bmw-returns.csv")$return
x <- all[1:1750]
window <- 250
level <- 0.975
rate <- 1 - level
days <- (window + 1):length(x)
past <- function(day) x[(day - window):(day - 1)]
loss <- x[days]
n <- length(loss)
centre <- sapply(days, function(day) mean(past(day)))
spread <- sapply(days, function(day) sd(past(day)))
risk <- qnorm(level, centre, spread)
shortfall <- centre + spread * dnorm(qnorm(level)) / rate
historical <- sapply(days, function(day) quantile(past(day), level, type = 1, names = FALSE))
hit <- as.numeric(loss > risk)

binomial <- lapply(list(c(0, 250), c(2, 250), c(7, 250), c(12, 2500), c(40, 2500), c(1100, 1e5), c(30, 30)), function(case) {
  test <- function(side) binom.test(case[1], case[2], 0.01, side)
  list(
    violations = case[1], n = case[2], twoSided = test("two.sided")$p.value, greater = test("greater")$p.value,
    less = test("less")$p.value, interval = as.numeric(test("two.sided")$conf.int)
  )
})

markov <- glm(hit[-1] ~ hit[-n], family = "binomial", control = list(epsilon = 1e-14))

at <- which(hit == 1)
waits <- diff(at)
censored <- c(if (at[1] > 1) at[1], if (max(at) < n) n - max(at))
weibull <- function(shape) {
  optimize(function(scale) {
    sum(dweibull(waits, shape, scale, log = TRUE), pweibull(censored, shape, scale, FALSE, TRUE))
  }, c(1, 500), maximum = TRUE, tol = 1e-10)$objective
}
duration <- optimize(weibull, c(0.2, 5), maximum = TRUE, tol = 1e-10)

lagged <- embed(hit - rate, 5)
dynamic <- sum(fitted(lm(lagged[, 1] ~ lagged[, -1] + risk[-(1:4)]))^2) / (rate * level)

z <- (loss - centre) / spread
cut <- qnorm(level)
tailLogLik <- function(p) sum(dnorm(z[z > cut], p[1], exp(p[2]), log = TRUE), sum(z <= cut) * pnorm(cut, p[1], exp(p[2]), log.p = TRUE))
berkowitz <- optim(c(0, 0), tailLogLik, control = list(fnscale = -1, reltol = 1e-15, maxit = 5000))

pinball <- function(forecast) ((loss <= forecast) - level) * (forecast - loss)
comparison <- forecast::dm.test(pinball(risk), pinball(historical), h = 8, power = 1, varestimator = "bartlett")

# Conditional EVT on three windows of 1,000 days.
conditional <- t(sapply(c(0, 30, 59), function(start) {
  fit <- garchFit(~ arma(1, 0) + garch(1, 1), all[3000 + start + 1:1000], trace = FALSE)
  residual <- residuals(fit, standardize = TRUE)
  threshold <- sort(residual, decreasing = TRUE)[101]
  tail <- fpot(residual, threshold, std.err = FALSE)$estimate
  quantile <- qgpd(0.9, threshold, tail[1], tail[2])
  ahead <- predict(fit, n.ahead = 1)
  beyond <- (quantile + tail[1] - tail[2] * threshold) / (1 - tail[2])
  c(start, ahead$meanForecast + ahead$standardDeviation * unname(c(quantile, beyond)))
}))

jsonlite::write_json(list(
  violations = sum(hit), binomial = binomial,
  kupiec = 2 * (dbinom(sum(hit), n, mean(hit), log = TRUE) - dbinom(sum(hit), n, rate, log = TRUE)),
  independence = markov$null.deviance - markov$deviance,
  duration = list(shape = duration$maximum, statistic = 2 * (duration$objective - weibull(1))),
  dynamicQuantile = dynamic,
  mcNeilFrey = unname(t.test(((loss - shortfall) / spread)[at])$statistic),
  acerbiSzekely = c(1 - mean((loss / shortfall)[at]), 1 - mean(hit * loss / shortfall) / rate),
  berkowitz = list(statistic = 2 * (berkowitz$value - tailLogLik(c(0, 0))), mean = berkowitz$par[1], sd = exp(berkowitz$par[2])),
  histogram = as.numeric(table(cut(pnorm(z), 0:10 / 10, include.lowest = TRUE))),
  quantileScore = c(mean(pinball(risk)), mean(pinball(historical))),
  # Patton, Ziegel and Chen's form, for returns.
  fisslerZiegel = mean(-(-loss <= -risk) * (-risk + loss) / (rate * -shortfall) + risk / shortfall + log(shortfall) - 1),
  dieboldMariano = list(statistic = unname(comparison$statistic), pValue = unname(comparison$p.value)),
  conditional = conditional
), "packages/backtest/src/backtest.reference.json", digits = NA, auto_unbox = TRUE)
