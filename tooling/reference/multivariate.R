# Writes the reference values of @ra/multivariate's fits, tests and factor models, on the EU index returns.
# Usage: Rscript tooling/reference/multivariate.R
x <- 100 * diff(log(as.matrix(read.csv("examples/eu-indices.csv"))))
dimnames(x) <- NULL
n <- nrow(x)

trob <- MASS::cov.trob(x, nu = 3, maxit = 1000, tol = 1e-13)
profile <- function(df) {
  fit <- MASS::cov.trob(x, nu = df, maxit = 1000, tol = 1e-12)
  sum(mvtnorm::dmvt(x, fit$center, fit$cov, df))
}
best <- optimize(profile, c(3, 12), maximum = TRUE, tol = 1e-7)
curvature <- (profile(best$maximum + 0.01) + profile(best$maximum - 0.01) - 2 * best$objective) / 1e-4

# The NIG likelihood of two columns, maximised directly and not by EM.
nig <- function(p) {
  root <- matrix(c(p[5], p[6], 0, p[7]), 2)
  z <- forwardsolve(root, t(x[, 1:2]) - p[1:2])
  g <- forwardsolve(root, p[3:4])
  a <- exp(p[8])
  s <- sqrt((a + colSums(z^2)) * (a + sum(g^2)))
  sum(log(besselK(s, 1.5) / besselK(a, 0.5)) + colSums(z * g) + 1.5 * log((a + sum(g^2)) / s) -
    log(2 * pi * abs(p[5] * p[7])))
}
direct <- optim(c(0, 0, 0, 0, 1, 0.6, 0.6, 0), nig, method = "BFGS",
  control = list(fnscale = -n, reltol = 1e-15, maxit = 1000, ndeps = rep(1e-5, 8)))

centred <- scale(x, scale = FALSE)
gram <- centred %*% solve(cov(x), t(centred))
pca <- prcomp(x, scale. = TRUE)
macro <- summary(lm(x[, 1] ~ x[, 3:4]))
b <- cbind(1, c(0.5, -1, 0.2, 2))
ols <- lm.fit(b, t(x))
gls <- lm.wfit(b, t(x), 1 / apply(ols$residuals, 1, var))

jsonlite::write_json(list(
  normalLogLik = sum(mvtnorm::dmvnorm(x, colMeans(x), cov(x) * (n - 1) / n, log = TRUE)),
  robust = list(location = trob$center, scatter = trob$cov),
  t = list(df = best$maximum, logLik = best$objective, error = sqrt(-1 / curvature)),
  nig = list(logLik = direct$value, alphaBar = exp(direct$par[8]), skew = direct$par[3:4]),
  mardia = c(mean(gram^3), mean(diag(gram)^2)),
  distances = mahalanobis(x, colMeans(x), cov(x))[1:3],
  lastQuantile = (n - 1)^2 / n * qbeta(n / (n + 1), 2, (n - 5) / 2),
  components = list(variances = pca$sdev^2, loadings = abs(unname(pca$rotation)), score = abs(pca$x[[1, 2]])),
  macro = list(coefficients = unname(macro$coefficients[, 1:2]), rSquared = macro$r.squared, variance = macro$sigma^2),
  fundamental = list(ols = unname(ols$coefficients[, 1]), gls = unname(gls$coefficients[, 1]))
), "packages/multivariate/src/testing/indices.reference.json", digits = NA, auto_unbox = TRUE)
