# Writes the risk of a long-short portfolio of the EU indices, worked from the definitions.
# Usage: Rscript tooling/reference/portfolio.R
prices <- as.matrix(read.csv("examples/eu-indices.csv"))
x <- diff(log(prices))
held <- c(400, 300, -250, 100)
level <- 0.99

sample_risk <- function(loss) {
  var <- unname(quantile(loss, level, type = 1))
  c(var, var + mean(pmax(loss - var, 0)) / (1 - level))
}
scaled_risk <- function(centre, covariance, quantile_function) {
  spread <- sqrt(drop(held %*% covariance %*% held))
  tail_mean <- integrate(quantile_function, level, 1, rel.tol = 1e-11)$value / (1 - level)
  -sum(held * centre) + spread * c(quantile_function(level), tail_mean)
}
first <- eigen(cor(x))
one_factor <- first$values[1] * tcrossprod(first$vectors[, 1] * apply(x, 2, sd))
diag(one_factor) <- diag(cov(x))
recent <- cov.wt(x, 0.97^((nrow(x) - 1):0), center = FALSE, method = "ML")$cov

jsonlite::write_json(list(
  historical = sample_risk(-(exp(x) - 1) %*% held),
  tenDays = sample_risk(-(exp(diff(log(prices), lag = 10)) - 1) %*% held),
  normal = scaled_risk(colMeans(x), cov(x), qnorm),
  t = scaled_risk(10 * colMeans(x), 10 * cov(x), function(p) qt(p, 5) * sqrt(3 / 5)),
  ewma = scaled_risk(0, recent, qnorm),
  factor = scaled_risk(colMeans(x), one_factor, qnorm)
), "packages/portfolio/src/losses/methods.reference.json", digits = NA)
