# From the repository's root, with lmom, evd and actuar: Rscript tooling/reference/families.R
source("tooling/reference/likelihood.R")
suppressMessages({ library(lmom); library(evd); library(actuar) })
summarize <- function(nll, start) {
  best <- lowest(nll, start)
  hessian <- optimHess(best$par, nll, control = list(ndeps = 1e-4 * abs(best$par)))
  list(params = unname(best$par), standardErrors = sqrt(diag(solve(hessian))), logLik = -best$value)
}

# Amounts: the Danish losses less 0.99, whole, and then with two deductibles and two limits.
loss <- read.csv("examples/danish.csv")$loss - 0.99
deductible <- rep_len(c(0, 0.5), length(loss))
limit <- rep_len(c(10, 25, Inf), length(loss))
amounts <- list(
  "log-normal" = list("lnorm", c(0, 1)), gamma = list("gamma", c(0.6, 4)), weibull = list("weibull", c(0.7, 2)),
  "log-logistic" = list("llogis", c(1.2, 0.8)), burr = list("burr", c(1.2, 1.1, 1)), pareto = list("pareto", c(1.6, 1.5)))
amounts <- lapply(amounts, function(family) {
  law <- function(prefix, x, p, ...) {
    names(p) <- if (family[[1]] != "lnorm") c(rep("", length(p) - 1), "scale")
    do.call(paste0(prefix, family[[1]]), c(list(x), as.list(p), list(...)))
  }
  beyond <- function(x, p) law("p", x, p, lower.tail = FALSE, log.p = TRUE)
  seen <- loss > deductible
  cut <- function(p) -sum(law("d", loss[seen & loss < limit], p, log = TRUE)) - sum(beyond(limit[seen & loss >= limit], p)) + sum(beyond(deductible[seen], p))
  limited <- summarize(cut, family[[2]])
  p <- limited$params
  last <- length(p)
  # The 99% quantile is held by the scale, or for the lognormal by meanLog.
  held <- if (family[[1]] == "lnorm") function(q, r) cut(c(log(q) - r * qnorm(0.99), r)) else function(q, r) cut(c(r, q / law("q", 0.99, c(r, 1))))
  q <- law("q", 0.99, p)
  rest <- if (family[[1]] == "lnorm") p[2] else p[-last]
  list(whole = summarize(function(p) -sum(law("d", loss, p, log = TRUE)), family[[2]]), limited = limited,
       valueAtRisk = profile_interval(held, rest, -limited$logLik, q, q * c(0.6, 1.8), width = 0.4 * rest[1]),
       expectedShortfall = integrate(function(u) law("q", exp(-u), p, lower.tail = FALSE) * exp(-u), log(100), 200, rel.tol = 1e-10)$value / 0.01)
})

# The 99% quantile of a Danish loss that passes 2, under a lognormal whose likelihood has a long ridge.
x <- read.csv("examples/danish.csv")$loss
x <- x[x > 2]
tail_of <- function(q, p) plnorm(q, p[1], p[2], lower.tail = FALSE, log.p = TRUE)
ridge <- function(p) -sum(dlnorm(x, p[1], p[2], log = TRUE)) + length(x) * tail_of(2, p)
top <- lowest(ridge, c(-10, 3))
ridge_held <- function(q, sd) ridge(c(uniroot(function(m) tail_of(q, c(m, sd)) - tail_of(2, c(m, sd)) - log(0.01), c(-2000, 10), tol = 1e-12)$root, sd))
above <- qlnorm(tail_of(2, top$par) + log(0.01), top$par[1], top$par[2], lower.tail = FALSE, log.p = TRUE)
# ra stops sdLog at 20 times the standard deviation of the logarithms.
passing <- profile_interval(ridge_held, 0.5 + 10 * sd(log(x)), top$value, above, c(25, 120), width = 10 * sd(log(x)) - 0.5)
save_reference(list(amounts = amounts, passing = passing, lMoments = unname(samlmu(loss))), "packages/core/src/families/families.reference.json")

# A profile interval by small steps outwards, each fit starting from the last, which keeps it inside the support.
walked_interval <- function(held, rest, minimum, estimate, step, ...) {
  end <- function(step) {
    excess <- function(q) { found <- lowest(function(p) held(q, p), rest, ...); rest <<- found$par; found$value - minimum - qchisq(0.95, 1) / 2 }
    q <- estimate
    while (excess(q <- q + step) < 0) next
    uniroot(excess, sort(c(q - step, q)), tol = 1e-10)$root
  }
  first <- rest
  lower <- end(-step)
  rest <- first
  list(estimate = unname(estimate), lower = lower, upper = end(step))
}

# Maxima. lmom has no densities, so they are written out, in its parameters: k is the negative of ra's shape.
bent <- function(density) function(x, p) { y <- -log(1 - p[3] * (x - p[1]) / p[2]) / p[3]; density(y, log = TRUE) + p[3] * y - log(p[2]) }
dpe3 <- function(x, p) dgamma(sign(p[3]) * (x - p[1]) + 2 * p[2] / abs(p[3]), 4 / p[3]^2, scale = p[2] * abs(p[3]) / 2, log = TRUE)
maxima <- list(
  gumbel = list(pelgum, quagum, function(x, p) dgumbel(x, p[1], p[2], log = TRUE), c(1, 1)),
  "generalized-logistic" = list(pelglo, quaglo, bent(dlogis), c(1, 1, -1)),
  "generalized-normal" = list(pelgno, quagno, bent(dnorm), c(1, 1, -1)),
  pearson3 = list(pelpe3, quape3, dpe3, c(1, 1, 1)),
  "log-pearson3" = list(pelpe3, quape3, dpe3, c(1, 1, 1)))
sea <- read.csv("examples/port-pirie.csv")[[2]]
records <- list(sea = sea, nile = as.numeric(Nile) / 100)
fits <- lapply(records, function(values) Map(function(id, family) {
  logs <- id == "log-pearson3"
  x <- if (logs) log10(values) else values
  back <- if (logs) function(q) 10^q else identity
  moments <- unname(family[[1]](samlmu(x)))
  # ra's bounds, beyond which the likelihood has no maximum.
  most <- if (grepl("pearson", id)) 1.98 else 0.99
  nll <- function(p) if (isTRUE(abs(p[3]) > most)) Inf else -sum(family[[3]](x, p)) + if (logs) sum(log(values * log(10))) else 0
  fit <- summarize(nll, moments)
  p <- fit$params
  level <- function(chance) {
    q <- family[[2]](chance, p)
    held <- function(q, r) nll(c(r[1], (q - r[1]) / family[[2]](chance, c(0, 1, r[-1])), r[-1]))
    lapply(walked_interval(held, p[-2], -fit$logLik, q, 0.02 * (q - p[1]), width = p[2]), back)
  }
  fit$params <- p * family[[4]]
  c(fit, list(level = level(0.99), moments = moments * family[[4]], momentsLevel = back(family[[2]](0.99, moments))))
}, names(maxima), maxima))

plain <- function(p) -sum(dgev(sea, p[1], p[2], p[3], log = TRUE))
weighted <- function(p) plain(p) - dbeta(p[3] + 0.5, 9, 6, log = TRUE)
penalized <- summarize(weighted, c(3.9, 0.2, 0.05))
p <- penalized$params
held <- function(q, r) weighted(c(r[1], (q - r[1]) / qgev(0.99, 0, 1, r[2]), r[2]))
penalized$level <- walked_interval(held, p[-2], -penalized$logLik, qgev(0.99, p[1], p[2], p[3]), 0.02)
penalized$logLik <- -plain(p)

# The Danish losses above 5, censored at 20. Every other one has a deductible of 8.
loss <- read.csv("examples/danish.csv")$loss
deductible <- rep_len(c(0, 8), length(loss))
seen <- loss >= deductible
peak <- loss[seen & loss > 5]
least <- pmax(5, deductible[seen & loss > 5])
beyond <- function(x, p) pgpd(x, 5, p[1], p[2], lower.tail = FALSE)
cut <- function(p) -sum(dgpd(peak[peak < 20], 5, p[1], p[2], log = TRUE)) - sum(peak >= 20) * log(beyond(20, p)) + sum(log(beyond(least, p)))
peaks <- summarize(cut, c(3.5, 0.7))
p <- peaks$params
chance <- function(x, p) beyond(x, p) * sum(1 / beyond(least, p)) / sum(seen)
held <- function(q, shape) cut(c(uniroot(function(s) log(chance(q, c(s, shape)) / 0.01), c(1, 30), tol = 1e-12)$root, shape))
q <- uniroot(function(x) chance(x, p) - 0.01, c(8, 500), tol = 1e-12)$root
peaks$valueAtRisk <- walked_interval(held, p[2], -peaks$logLik, q, 0.03 * q, width = 0.15)
save_reference(list(fits = fits, records = records[-1], penalized = penalized, peaks = peaks), "packages/evt/src/families/families.reference.json")
