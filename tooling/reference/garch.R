# Reference values for the GARCH family. Run from the repository's root: Rscript tooling/reference/garch.R
suppressMessages({ library(fGarch); library(jsonlite) })

prices <- read.csv("examples/eu-indices.csv")
x <- 100 * diff(log(prices$FTSE))

# fGarch starts its recursion in the same way. Its default Hessian is too coarse, by 9% for omega here.
fit <- function(options, formula, innovations) {
  model <- garchFit(formula, x, cond.dist = innovations, trace = FALSE, hessian = "rcd")
  rename <- function(values) {
    names(values) <- sub("^shape$", "df", sub("^mu$", "mean", names(values)))
    as.list(values)
  }
  list(
    options = options,
    params = rename(coef(model)),
    standardErrors = rename(model@fit$se.coef),
    logLik = -unname(model@fit$llh),
    volatility = predict(model, n.ahead = 5)$standardDeviation
  )
}

skewed <- function(df, skew) {
  z <- c(-6, -1.5, -0.1, 0, 0.3, 2, 9)
  p <- c(0.001, 0.05, 0.45, 0.55, 0.99)
  list(
    df = df, skew = skew, z = z, p = p,
    pdf = dsstd(z, nu = df, xi = skew),
    cdf = psstd(z, nu = df, xi = skew),
    quantile = qsstd(p, nu = df, xi = skew)
  )
}

reference <- list(
  fits = list(
    fit(list(innovations = "normal"), ~ garch(1, 1), "norm"),
    fit(list(innovations = "t"), ~ garch(1, 1), "std"),
    fit(list(innovations = "skew-t"), ~ garch(1, 1), "sstd"),
    fit(list(order = c(1, 0)), ~ garch(1, 0), "norm")
  ),
  skewedT = list(skewed(5, 0.8), skewed(3.2, 1.6))
)
write_json(reference, "packages/ts/src/volatility/garch.reference.json", auto_unbox = TRUE, digits = 14)
