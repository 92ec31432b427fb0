# From the repository's root: Rscript tooling/reference/extremes.R
source("tooling/reference/likelihood.R")
library(evd)
sea <- read.csv("examples/port-pirie.csv")[[2]]
loss <- read.csv("examples/danish.csv")$loss
rain <- read.csv("examples/rainfall-simulated.csv")[[2]]
bmw <- -100 * read.csv("examples/bmw-returns.csv")$return

summary_of <- function(nll, start) {
  best <- lowest(nll, start)
  hessian <- optimHess(best$par, nll, control = list(ndeps = rep(1e-4, length(start))))
  list(params = best$par, standardErrors = sqrt(diag(solve(hessian))), logLik = -best$value)
}

gev_nll <- function(p) -sum(dgev(sea, p[1], p[2], p[3], log = TRUE))
gev <- summary_of(gev_nll, c(3.9, 0.2, -0.05))
p <- gev$params
gev_figure <- function(standard, ends) profile_interval(
  function(q, r) gev_nll(c(r[1], (q - r[1]) / standard(r[2]), r[2])), p[-2], -gev$logLik, p[1] + p[2] * standard(p[3]), ends)
gev$level <- gev_figure(function(shape) qgev(0.99, 0, 1, shape), c(4.3, 6))
gev$shortfall <- gev_figure(function(shape) (gamma(1 - shape) * pgamma(-log(0.95), 1 - shape) / 0.05 - 1) / shape, c(4.3, 6))
gev$shape <- profile_interval(function(q, r) gev_nll(c(r, q)), c(3.87, 0.3), -gev$logLik, p[3], c(-0.3, 0.3))
gev$logPeriod <- profile_interval(
  function(q, r) gev_nll(c(r[1], (4.5 - r[1]) / qgev(exp(-q), 0, 1, r[2], lower.tail = FALSE), r[2])), c(3.87, 0.01), -gev$logLik,
  -log(pgev(4.5, p[1], p[2], p[3], lower.tail = FALSE)), c(2, 6))

excess <- loss[loss > 10] - 10
gpd_nll <- function(p) -sum(dgpd(excess, 0, p[1], p[2], log = TRUE))
gpd <- summary_of(gpd_nll, c(7, 0.5))
p <- gpd$params
gpd_figure <- function(standard, ends) profile_interval(
  function(q, shape) gpd_nll(c((q - 10) / standard(shape), shape)), p[2], -gpd$logLik, 10 + p[1] * standard(p[2]), ends)
standard <- function(shape) qgpd(0.005 / mean(loss > 10), 0, 1, shape, lower.tail = FALSE)
gpd$valueAtRisk <- gpd_figure(standard, c(25, 80))
gpd$shortfall <- gpd_figure(function(shape) (standard(shape) + 1) / (1 - shape), c(45, 500))

# The sea levels with a made-up rise, over time in centuries from 1950.
t <- (1923:1987 - 1950) / 100
rising <- sea + 0.5 * t
trend_nll <- function(p) -sum(dgev(rising, p[1] + p[2] * t + p[3] * t^2, exp(p[4] + p[5] * t), p[6], log = TRUE))
trend <- summary_of(trend_nll, c(3.9, 0.5, 0, -1.6, 0, -0.05))
p <- trend$params
level_at <- function(r) r[1] * 0.3 + r[2] * 0.09 + qgev(0.98, 0, exp(r[3] + r[4] * 0.3), r[5])
trend$level <- profile_interval(function(q, r) trend_nll(c(q - level_at(r), r)), p[-1], -trend$logLik, p[1] + level_at(p[-1]), c(4.35, 5.6))

years <- matrix(rain[1:(60 * 365)], 365)
largest <- t(apply(years, 2, function(year) sort(year, decreasing = TRUE)[1:3]))
intensity <- function(x, p) dgev(x, p[1], p[2], p[3], log = TRUE) - log(pgev(x, p[1], p[2], p[3]))
rLargest <- summary_of(function(p) -sum(intensity(largest, p)) - sum(log(pgev(largest[, 3], p[1], p[2], p[3]))), c(35, 8, 0.01))

time <- seq_along(rain) / length(rain)
expected <- function(location, p) pmax(1 + p[4] * (25 - location) / p[3], 0)^(-1 / p[4])
pointProcess <- summary_of(function(p) {
  above <- rain > 25
  z <- 1 + p[4] * (rain[above] - p[1] - p[2] * time[above]) / p[3]
  sum(log(p[3]) + (1 + 1 / p[4]) * log(z)) + sum(expected(p[1] + p[2] * time, p)) / 365
}, c(35, 0, 8, 0.02))

peaks <- unname(clusters(bmw, 2, r = 4, cmax = TRUE))
grid <- expand.grid(x = c(-1, 0.5, 2, 4.9, 30), shape = c(-0.4, 0, 0.7))
save_reference(list(
  gev = gev, gpd = gpd, trend = trend, rLargest = rLargest, pointProcess = pointProcess,
  clusters = list(count = length(peaks), sum = sum(peaks), runs = exi(bmw, 2, r = 4), intervals = exi(bmw, 2, r = 0)),
  points = cbind(grid, t(mapply(function(x, shape) c(gevPdf = dgev(x, 1, 2, shape), gevCdf = pgev(x, 1, 2, shape),
    gpdPdf = dgpd(x, 0, 2, shape), gpdCdf = pgpd(x, 0, 2, shape)), grid$x, grid$shape)))
), "packages/evt/src/testing/extremes.reference.json")
