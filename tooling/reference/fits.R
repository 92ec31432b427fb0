# From the repository's root: Rscript tooling/reference/fits.R
source("tooling/reference/likelihood.R")
x <- -100 * read.csv("examples/bmw-returns.csv")$return[1:500]
nll <- function(p) -sum(dt((x - p[1]) / p[2], p[3], log = TRUE) - log(p[2]))
best <- lowest(nll, c(0, 1, 4))
p <- best$par
shortfall <- function(df) dt(qt(0.99, df), df) * (df + qt(0.99, df)^2) / (df - 1) / 0.01
risk <- function(standard, ends) profile_interval(
  function(q, r) nll(c(r[1], (q - r[1]) / standard(r[2]), r[2])), p[-2], best$value, p[1] + p[2] * standard(p[3]), ends)
loss <- read.csv("examples/danish.csv")$loss
lognormal <- MASS::fitdistr(loss, "lognormal")
save_reference(list(
  t = list(params = p, logLik = -best$value, standardErrors = sqrt(diag(solve(optimHess(p, nll)))),
           df = profile_interval(function(q, r) nll(c(r, q)), p[1:2], best$value, p[3], c(1.5, 20)),
           valueAtRisk = risk(function(df) qt(0.99, df), c(3, 12)), expectedShortfall = risk(shortfall, c(4, 25))),
  logNormal = list(params = unname(lognormal$estimate), standardErrors = unname(lognormal$sd), logLik = lognormal$loglik)
), "packages/core/src/fits/fits.reference.json")
