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
save("correlation/correlation", list(
  acf = c(acf(smi, 6, plot = FALSE)$acf), pacf = c(pacf(air, 14, plot = FALSE)$acf),
  gappyAcf = c(acf(gappy, 6, plot = FALSE, na.action = na.pass)$acf),
  ccf = rev(c(ccf(smi, cac, 3, plot = FALSE)$acf)),
  ljungBox = unname(c(box$statistic, box$p.value)), arch = arch(smi, 5), gappyArch = arch(gappy, 5),
  granger = c(granger$F[2], granger$`Pr(>F)`[2])))
