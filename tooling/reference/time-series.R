# Reference values for @ra/ts. From the repository's root: Rscript tooling/reference/time-series.R
suppressMessages({ library(forecast); library(urca); library(lmtest) })
save <- function(name, value) {
  path <- file.path("packages/ts/src", paste0(name, ".reference.json"))
  jsonlite::write_json(value, path, digits = 13, auto_unbox = TRUE, na = "string")
}
indices <- read.csv("examples/eu-indices.csv")
smi <- 100 * diff(log(indices$SMI))
cac <- 100 * diff(log(indices$CAC))
air <- ts(read.csv("examples/air-passengers.csv")$passengers, frequency = 12)
gappy <- replace(smi, seq(5, length(smi), by = 17), NA)

arch <- function(x, lags) {
  rows <- na.omit(embed((x - mean(x, na.rm = TRUE))^2, lags + 1))
  nrow(rows) * summary(lm(rows[, 1] ~ rows[, -1]))$r.squared
}
box <- Box.test(smi, 7, "Ljung-Box", fitdf = 2)
granger <- grangertest(smi ~ cac, order = 3)
centred <- gappy - mean(gappy, na.rm = TRUE)
robustBox <- sum(sapply(1:3, function(lag) {
  products <- na.omit(head(centred, -lag) * tail(centred, -lag))
  sum(products)^2 / sum(products^2)
}))
lagged <- na.omit(cbind(embed(cac, 4), embed(gappy, 4)[, -1]))
scores <- resid(lm(lagged[, 1] ~ lagged[, 2:4])) * resid(lm(lagged[, 5:7] ~ lagged[, 2:4]))
robustGranger <- c(colSums(scores) %*% solve(crossprod(scores), colSums(scores))) / 3
save("correlation/correlation", list(
  robustBox = robustBox, robustGranger = robustGranger,
  acf = c(acf(smi, 6, plot = FALSE)$acf), pacf = c(pacf(air, 14, plot = FALSE)$acf),
  gappyAcf = c(acf(gappy, 6, plot = FALSE, na.action = na.pass)$acf),
  ccf = rev(c(ccf(smi, cac, 3, plot = FALSE)$acf)),
  ljungBox = unname(c(box$statistic, box$p.value)), arch = arch(smi, 5), gappyArch = arch(gappy, 5),
  granger = c(granger$F[2], granger$`Pr(>F)`[2])))

level <- log(indices$CAC[1:400])
types <- list(none = c("none", "nc"), constant = c("drift", "c"), linear = c("trend", "ct"))
probabilities <- c(0.001, 0.01, 0.05, 0.3, 0.9)
save("stationarity/stationarity", list(
  adf = lapply(types, function(type) ur.df(level, type[1], lags = 3)@teststat[1]),
  kpss = list(constant = ur.kpss(level, "mu")@teststat, linear = ur.kpss(level, "tau")@teststat),
  probabilities = probabilities,
  quantiles = lapply(types, function(type) lapply(c(`25` = 25, `100` = 100, `5000` = 5000),
    function(n) qunitroot(probabilities, n, type[2])))))

# Holt-Winters from ra's starting values: a line through the means of the first two seasons.
winters <- function(type, ...) {
  slope <- (mean(air[13:24]) - mean(air[1:12])) / 12
  line <- mean(air[1:12]) + slope * (1:12 - 6.5)
  HoltWinters(air, seasonal = type, l.start = line[12], b.start = slope,
    s.start = if (type == "additive") air[1:12] - line else air[1:12] / line, ...)
}
smoothed <- function(fit) {
  ahead <- predict(fit, 14, prediction.interval = TRUE)[c(1, 14), ]
  list(params = unname(c(fit$alpha, fit$beta, fit$gamma)), squares = fit$SSE, mean = ahead[, "fit"],
    widening = unname((ahead[2, "upr"] - ahead[2, "fit"]) / (ahead[1, "upr"] - ahead[1, "fit"])))
}
sea <- read.csv("examples/port-pirie.csv")[[2]]
profile <- MASS::boxcox(lm(c(air) ~ 1), lambda = seq(-1, 2, 1e-4), plotit = FALSE)
save("smoothing/smoothing", list(
  average = list(`5` = ma(air, 5)[c(2, 3, 142, 143)], `12` = ma(air, 12)[c(6, 7, 138, 139)]),
  pattern = list(additive = decompose(air)$figure, multiplicative = decompose(air, "multiplicative")$figure),
  guerrero = BoxCox.lambda(air), likelihood = profile$x[which.max(profile$y)],
  simple = smoothed(HoltWinters(sea, beta = FALSE, gamma = FALSE)), holt = smoothed(HoltWinters(sea, gamma = FALSE)),
  additive = smoothed(winters("additive")), multiplicative = smoothed(winters("multiplicative"))))
