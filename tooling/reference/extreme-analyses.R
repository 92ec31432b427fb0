# From the repository's root: Rscript tooling/reference/extreme-analyses.R
source("tooling/reference/likelihood.R")
library(evd)
set.seed(1)
fitted <- function(nll, start) { best <- lowest(nll, start); list(params = best$par, logLik = -best$value) }

# Made-up annual maxima from 1921: one that follows an index, one that settles, and one with a heavy tail.
t <- 0:99
annual <- round(data.frame(index = rnorm(100)), 3)
annual$linked <- round(rgev(100, 10 + 0.02 * t + 0.8 * annual$index, 1, 0.1), 3)
annual$settling <- round(rgev(100, 20 - 6 * exp(-t / 20), 1, -0.1), 3)
annual$heavy <- round(rgev(100, 5, 2, 0.5), 3)
gev_nll <- function(x, location, scale, shape) -sum(mapply(dgev, x, location, scale, shape, log = TRUE))

linked <- fitted(function(p) gev_nll(annual$linked, p[1] + p[2] * t / 100 + p[3] * annual$index, p[4], p[5]), c(10, 2, 0.8, 1, 0.1))
linked$level <- with(linked, qgev(0.99, params[1] + params[2] * 1.29 + params[3] * 2, params[4], params[5]))
shaped <- fitted(function(p) gev_nll(annual$linked, p[1] + p[2] * t / 100 + p[3] * annual$index, p[4], p[5] + p[6] * annual$index), c(linked$params, 0.01))
shaped$level <- with(shaped, qgev(0.99, params[1] + params[2] * 0.99 + params[3], params[4], params[5] + params[6]))
decay <- fitted(function(p) gev_nll(annual$settling, p[1] - p[2] * exp(-t / p[3]), p[4], p[5]), c(20, 6, 20, 1, -0.1))
decay$level <- with(decay, qgev(0.99, params[1] - params[2] * exp(-99 / params[3]), params[4], params[5]))

apart <- lapply(annual[c("settling", "heavy")], function(x) fitted(function(p) gev_nll(x, p[1], p[2], p[3]), unname(fgev(x)$estimate)))
shared <- fitted(function(p) gev_nll(annual$settling, p[1], p[2], p[5]) + gev_nll(annual$heavy, p[3], p[4], p[5]), c(18, 3, 5, 2, 0.01))
shared$pValue <- pchisq(2 * (apart$settling$logLik + apart$heavy$logLik - shared$logLik), 1, lower.tail = FALSE)

# The Danish losses above 10, with a trend in the log scale by the quarter of a year.
danish <- read.csv("examples/danish.csv")
day <- as.POSIXlt(danish[[1]], tz = "UTC")
when <- day$year + 1900 + day$yday / ifelse(day$year %% 4 == 0, 366, 365)
quarter <- ((floor(4 * when) + 0.5) / 4 - 1990.5)[danish$loss > 10]
excess <- danish$loss[danish$loss > 10] - 10
gpd <- fitted(function(p) -sum(dgpd(excess, 0, exp(p[1] + p[2] * quarter), p[3], log = TRUE)), c(2, 0.01, 0.5))

# The rainfall above 25 as a point process, with a trend in location by the year.
rain <- read.csv("examples/rainfall-simulated.csv")
year <- as.integer(substr(rain[[1]], 1, 4))
year <- (year - max(year)) / 100
above <- rain[[2]] > 25
process <- fitted(function(p) {
  z <- function(x, t) 1 + p[4] * (x - p[1] - p[2] * t) / p[3]
  sum(log(p[3]) + (1 + 1 / p[4]) * log(z(rain[[2]][above], year[above]))) + sum(z(25, year)^(-1 / p[4])) / 365.25
}, c(35, 0.1, 8, 0.02))
process$level <- with(process, qgev(0.99, params[1], params[3], params[4]))

save_reference(list(annual = as.list(annual), linked = linked, shaped = shaped, decay = decay, shared = shared, gpd = gpd, process = process),
               "tooling/integration/extreme-analyses.reference.json")
