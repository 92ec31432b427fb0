# Reference values for @ra/copula's measures and fits, from base R and mvtnorm on the example indices.
# Run from the repository's root: Rscript tooling/reference/copula.R
library(mvtnorm)
prices <- as.matrix(read.csv("examples/eu-indices.csv"))
x <- round(-100 * diff(log(prices)), 3)[1:600, 1:3]
n <- nrow(x)
u <- apply(x, 2, rank) / (n + 1)

matrix_of <- function(p) { r <- diag(3); r[lower.tri(r)] <- p; r + t(r) - diag(3) }
t_density <- function(p, u) {
  q <- qt(u, p[4])
  dmvt(q, sigma = matrix_of(p[1:3]), df = p[4]) - rowSums(dt(q, p[4], log = TRUE))
}
clayton_density <- function(a, u) {
  log((1 + a) * (1 + 2 * a)) - (1 + a) * rowSums(log(u)) - (3 + 1 / a) * log(rowSums(u^-a) - 2)
}

# Pseudo-likelihood, with the sandwich of Genest, Ghoudi and Rivest by brute force. Ties count half.
fit <- function(density, start) {
  cost <- function(p) -sum(density(p, u))
  control <- list(parscale = start, reltol = 1e-15, ndeps = rep(1e-5, length(start)))
  p <- optim(start, function(p) tryCatch(cost(p), condition = function(e) Inf), method = "BFGS", control = control)$par
  scores <- sapply(seq_along(p), function(k) {
    h <- replace(0 * p, k, 1e-4 * p[k])
    score <- function(u) (density(p + h, u) - density(p - h, u)) / (2 * h[k])
    score(u) + rowSums(sapply(1:3, function(j) {
      shift <- 0 * u; shift[, j] <- 1e-6
      weights <- (1 + sign(outer(u[, j], u[, j], function(own, other) other - own))) / 2
      weights %*% (score(u + shift) - score(u - shift)) / (2e-6 * n)
    }))
  })
  inverse <- solve(optimHess(p, cost, control = list(ndeps = 1e-4 * p)))
  list(params = p, logLik = -cost(p), errors = sqrt(diag(inverse %*% ((n - 1) * cov(scores)) %*% inverse)))
}

tau <- cor(x, method = "kendall")
by_kendall <- optimize(function(df) sum(t_density(c(sin(pi / 2 * tau[lower.tri(tau)]), df), u)), c(2, 30), maximum = TRUE, tol = 1e-8)
result <- list(
  pearson = cor(x), spearman = cor(x, method = "spearman"), kendall = tau,
  t = fit(t_density, c(0.6, 0.6, 0.6, 6)), clayton = fit(clayton_density, 1),
  kendallDf = by_kendall$maximum
)
jsonlite::write_json(result, "packages/copula/src/fits/indices.reference.json", digits = NA, auto_unbox = TRUE)
