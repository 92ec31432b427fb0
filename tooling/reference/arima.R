# Reference values for ARIMA. From the repository's root: Rscript tooling/reference/arima.R
air <- log(read.csv("examples/air-passengers.csv")$passengers)
sea <- read.csv("examples/port-pirie.csv")[[2]]
indices <- read.csv("examples/eu-indices.csv")[1:300, ]
data <- list(air = air, sea = sea, smi = indices$SMI)

# Gaps count from 0. R stands in for a diffuse start with the variance kappa, which is raised here.
case <- function(name, series, order, seasonal = NULL, gaps = NULL, drift = FALSE, cac = FALSE, fixed = NULL, method = "ML") {
  y <- replace(data[[series]], gaps + 1, NA)
  n <- length(y)
  all <- cbind(drift = if (drift) 1:(n + 14), `mean:cac` = if (cac) c(indices$CAC, 1801:1814))
  xreg <- if (!is.null(all)) all[1:n, , drop = FALSE]
  run <- function(held) arima(y, order, list(order = if (is.null(seasonal)) c(0, 0, 0) else seasonal, period = 12),
    xreg = xreg, fixed = held, transform.pars = is.null(held), method = method, kappa = 1e9,
    SSinit = "Rossignol2011", optim.control = list(reltol = 1e-14, maxit = 2000))
  fit <- run(fixed)
  # The steps of arima's own Hessian leave errors of 1%, so these are scaled to the standard errors.
  rough <- sqrt(diag(fit$var.coef))
  hessian <- optimHess(0 * rough, function(z) -run(replace(coef(fit), fit$mask, coef(fit)[fit$mask] + z * rough))$loglik,
    control = list(ndeps = rep(0.03, length(rough))))
  ahead <- predict(fit, 14, newxreg = if (!is.null(all)) all[n + 1:14, , drop = FALSE])
  params <- coef(fit)
  names(params) <- sub("intercept", "mean", names(params))
  options <- list(order = order)
  if (!is.null(seasonal)) options$seasonal <- list(order = seasonal, period = 12)
  if (drift) options$drift <- TRUE
  if (!is.null(fixed)) options$fixed <- as.list(params[!is.na(fixed)])
  if (method == "CSS") options$method <- "conditional-least-squares"
  list(name = name, series = series, gaps = I(as.integer(gaps)), cac = cac, options = options, params = as.list(params),
    standardErrors = I(replace(0 * params, fit$mask, rough * sqrt(diag(solve(hessian))))), logLik = fit$loglik, aic = fit$aic,
    variance = fit$sigma2, lastResidual = tail(na.omit(c(fit$residuals)), 1),
    mean = ahead$pred[c(1, 14)], standardError = ahead$se[c(1, 14)])
}
walker <- ar.yw(diff(air), aic = FALSE, order.max = 3)
ar <- c(0.5, -0.3, 0, 0.4, -0.2, 0.12)
ma <- c(0.4, 0, 0, -0.5, -0.2)
jsonlite::write_json(list(
  fits = list(
    case("white noise", "sea", c(0, 0, 0)),
    case("MA(2)", "sea", c(0, 0, 2)),
    case("random walk with drift", "smi", c(0, 1, 0), drift = TRUE),
    case("two differences", "smi", c(2, 2, 0)),
    case("airline", "air", c(0, 1, 1), c(0, 1, 1)),
    case("seasonal AR with drift", "air", c(2, 0, 0), c(1, 1, 0), drift = TRUE),
    case("linear trend", "air", c(1, 0, 1), drift = TRUE),
    case("regressor", "smi", c(1, 1, 0), cac = TRUE),
    case("regressor and mean, with gaps", "smi", c(1, 0, 0), gaps = c(7, 100:110), cac = TRUE),
    case("gaps", "sea", c(2, 0, 0), gaps = c(0, 9, 10, 40, 64)),
    case("airline with gaps in the first year", "air", c(0, 1, 1), c(0, 1, 1), gaps = c(3, 4, 15, 60:70, 142)),
    case("held coefficient", "air", c(3, 1, 0), fixed = c(NA, 0, NA))),
  conditional = case("conditional", "air", c(1, 1, 0), c(0, 1, 1), method = "CSS"),
  yuleWalker = list(params = c(walker$ar, walker$x.mean), variance = walker$var.pred, standardErrors = sqrt(diag(walker$asy.var.coef))),
  theory = list(acf = ARMAacf(ar, ma, 10), pacf = ARMAacf(ar, ma, 10, pacf = TRUE), psi = ARMAtoMA(ar, ma, 10))
), "packages/ts/src/arima/arima.reference.json", digits = 11, auto_unbox = TRUE)
