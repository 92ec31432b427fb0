# Writes the reference values of the tests and regressions in @ra/core.
# Run from the repository's root: Rscript tooling/reference/statistics.R
indices <- read.csv("examples/eu-indices.csv")
returns <- as.data.frame(100 * diff(log(as.matrix(indices[c("DAX", "SMI", "CAC", "FTSE")]))))
test <- function(result) list(statistic = unname(result$statistic), pValue = result$p.value)

normality <- lapply(c(3, 4, 5, 6, 11, 12, 30, 200, 1859), function(n) {
  x <- returns$FTSE[1:n]
  omnibus <- if (n >= 20) fBasics::dagoTest(x)@test
  list(
    n = n, shapiroWilk = test(shapiro.test(x)), jarqueBera = test(tseries::jarque.bera.test(x)),
    dAgostino = if (n >= 20) list(statistics = unname(omnibus$statistic), pValues = unname(omnibus$p.value))
  )
})

# Returns have ties, which change nothing in the statistic, so its exact tail is asked for directly.
distance <- function(x, ...) unname(suppressWarnings(ks.test(x, ...))$statistic)
kolmogorov <- do.call(rbind, lapply(c(5, 20, 140, 1000, 1001, 1859), function(n) {
  t(sapply(c(0.5, 0.8, 1), function(sd) {
    d <- distance(returns$FTSE[1:n], "pnorm", 0.04, sd)
    x <- pmax((1:n) / n - d, (1:n) * 1e-12)
    c(n, sd, d, ks.test(x, "punif", exact = TRUE)$p.value)
  }))
}))

summarise <- function(fit) list(
  table = unname(coef(summary(fit))), covariance = unname(vcov(fit)),
  logLik = as.numeric(logLik(fit)), aic = AIC(fit), bic = BIC(fit)
)
at <- data.frame(SMI = -2, CAC = 0.5)
linear <- lm(DAX ~ SMI + CAC, returns[1:60, ])
logistic <- glm(DAX < -1 ~ SMI + CAC, binomial, returns, control = list(epsilon = 1e-15, maxit = 50))
logistic <- update(logistic, start = coef(logistic))
link <- predict(logistic, at, se.fit = TRUE)

jsonlite::write_json(
  list(
    normality = normality, kolmogorov = kolmogorov,
    linear = c(summarise(linear), with(summary(linear), list(
      sigma = sigma, rSquared = c(r.squared, adj.r.squared), f = fstatistic[[1]],
      pValue = pf(fstatistic[[1]], 2, 57, lower.tail = FALSE),
      mean = c(predict(linear, at, interval = "confidence", level = 0.9)),
      observation = c(predict(linear, at, interval = "prediction", level = 0.9))
    ))),
    logistic = c(summarise(logistic), list(
      ratio = logistic$null.deviance - logistic$deviance,
      probability = plogis(link$fit + c(0, -1, 1) * qnorm(0.975) * link$se.fit)
    ))
  ),
  "packages/core/src/statistics/statistics.reference.json", auto_unbox = TRUE, digits = NA, null = "null"
)
