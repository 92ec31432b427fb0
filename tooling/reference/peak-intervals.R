# Profile intervals that count the rate of exceedance: the GPD likelihood times the binomial or the Poisson.
# From the repository's root: Rscript tooling/reference/peak-intervals.R
source("tooling/reference/likelihood.R")
library(evd)
loss <- read.csv("examples/danish.csv")$loss
rain <- read.csv("examples/rainfall-simulated.csv")[[2]]

# The quantile of a unit GPD that the share `beyond` of its values pass. It goes on below 0 for a share above 1.
unit_quantile <- function(beyond, shape) (beyond^-shape - 1) / shape

# Each model's parameters are the scale, the shape and the expected number of peaks.
model_of <- function(peaks, threshold, count_nll, limit = Inf) {
  excess <- peaks[peaks < limit] - threshold
  censored <- sum(peaks >= limit)
  nll <- function(p) {
    if (!all(is.finite(p)) || p[1] <= 0 || p[3] <= 0) return(Inf)
    at_limit <- if (censored > 0) censored * log(pgpd(limit, threshold, p[1], p[2], lower.tail = FALSE)) else 0
    count_nll(length(peaks), p[3]) - sum(dgpd(excess, 0, p[1], p[2], log = TRUE)) - at_limit
  }
  best <- lowest(nll, c(mean(excess), 0.2, length(peaks)))
  list(nll = nll, p = best$par, least = best$value, threshold = threshold)
}
binomial_nll <- function(n) function(k, expected) -dbinom(k, n, expected / n, log = TRUE)
poisson_nll <- function(k, expected) -dpois(k, expected, log = TRUE)

# The level that `passing` values of the record are expected to pass, held by the expected number of peaks.
level_of <- function(m, passing, ends) profile_interval(
  function(q, r) m$nll(c(r, passing * (1 + r[2] * (q - m$threshold) / r[1])^(1 / r[2]))), m$p[1:2], m$least,
  m$threshold + m$p[1] * unit_quantile(passing / m$p[3], m$p[2]), ends)
# A far figure, held by the scale. `standard` is its excess at a scale of 1.
far_of <- function(m, standard, ends) profile_interval(
  function(q, r) m$nll(c((q - m$threshold) / standard(r[1], r[2]), r)), m$p[2:3], m$least,
  m$threshold + m$p[1] * standard(m$p[2], m$p[3]), ends)
quantile_at <- function(passing) function(shape, expected) unit_quantile(passing / expected, shape)
shortfall_at <- function(passing) function(shape, expected) (quantile_at(passing)(shape, expected) + 1) / (1 - shape)
# The logarithm of the expected number of values above `value`.
log_count_of <- function(m, value, ends) {
  log_survival <- function(r) log(pgpd(value, m$threshold, abs(r[1]), r[2], lower.tail = FALSE))
  profile_interval(function(q, r) m$nll(c(r, exp(q - log_survival(r)))), m$p[1:2], m$least, log(m$p[3]) + log_survival(m$p), ends)
}

n <- length(loss)
claims <- model_of(loss[loss > 10], 10, binomial_nll(n))
events <- model_of(loss[loss > 10], 10, poisson_nll)
limited <- model_of(loss[loss > 10], 10, binomial_nll(n), limit = 40)
storms <- model_of(unname(clusters(rain, 25, r = 3, cmax = TRUE)), 25, binomial_nll(length(rain)))
save_reference(list(
  valueAtRisk = far_of(claims, quantile_at(0.005 * n), c(25, 80)),
  shortfall = far_of(claims, shortfall_at(0.005 * n), c(45, 500)),
  nearThreshold = level_of(claims, 0.05 * n, c(8, 12)),
  logCountAbove50 = log_count_of(claims, 50, c(0.5, 3)),
  logCountAtThreshold = log_count_of(claims, 10, c(4, 5.5)),
  levelOf50Events = level_of(events, 50, c(12, 21)),
  censoredValueAtRisk = far_of(limited, quantile_at(0.005 * n), c(25, 90)),
  censoredShortfall = far_of(limited, shortfall_at(0.005 * n), c(35, 1500)),
  stormLevel = far_of(storms, quantile_at(length(rain) / 365 / 2), c(30, 50))
), "packages/evt/src/risk/rate.reference.json")
