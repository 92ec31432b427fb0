# Reference values for APARCH. Run from the repository's root: Rscript tooling/reference/aparch.R
suppressMessages({ library(fGarch); library(jsonlite) })

prices <- read.csv("examples/eu-indices.csv")
returns <- lapply(prices[c("DAX", "SMI", "CAC", "FTSE")], function(price) 100 * diff(log(price)))
returns$BMW <- 100 * read.csv("examples/bmw-returns.csv")$return

# fGarch starts the recursion from the mean squared residual, whatever the power, so the fits differ a little.
fit <- function(series, innovations) {
  kind <- c(normal = "norm", t = "std", "skew-t" = "sstd")[[innovations]]
  model <- garchFit(~ aparch(1, 1), returns[[series]], cond.dist = kind, trace = FALSE)
  params <- coef(model)
  names(params) <- sub("^delta$", "power", sub("^shape$", "df", sub("^mu$", "mean", names(params))))
  list(
    series = series,
    innovations = innovations,
    params = as.list(params),
    volatility = tail(model@sigma.t, 5),
    nextVolatility = predict(model, n.ahead = 1)$standardDeviation
  )
}

reference <- list(
  fit("DAX", "t"), fit("SMI", "t"), fit("CAC", "t"), fit("FTSE", "normal"), fit("FTSE", "skew-t"),
  fit("BMW", "normal"), fit("BMW", "t")
)
write_json(reference, "packages/ts/src/volatility/models/aparch.reference.json", auto_unbox = TRUE, digits = 14)
