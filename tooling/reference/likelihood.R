# Maximum likelihood and profile intervals by general-purpose search, for the scripts that source this file.

# Restarts Nelder-Mead until it stops gaining. One parameter is searched within `width` of its start.
lowest <- function(f, start, width = 0.45) {
  guarded <- function(p) { value <- suppressWarnings(tryCatch(f(p), error = function(e) NA)); if (is.finite(value)) value else 1e10 }
  if (length(start) == 1) {
    found <- optimize(guarded, start + c(-width, width), tol = 1e-11)
    return(list(par = found$minimum, value = found$objective))
  }
  best <- list(par = start, value = Inf)
  repeat {
    found <- optim(best$par, guarded, control = list(reltol = 1e-15, maxit = 20000))
    if (found$value > best$value - 1e-11) return(found)
    best <- found
  }
}

# `held(q, rest)` is the negative log-likelihood with the quantity at q. `ends` brackets both ends, around `estimate`.
profile_interval <- function(held, rest, minimum, estimate, ends, ...) {
  excess <- function(q) lowest(function(p) held(q, p), rest, ...)$value - minimum - qchisq(0.95, 1) / 2
  list(estimate = unname(estimate),
       lower = uniroot(excess, c(ends[1], estimate), tol = 1e-9)$root,
       upper = uniroot(excess, c(estimate, ends[2]), tol = 1e-9)$root)
}

save_reference <- function(values, path) jsonlite::write_json(values, path, digits = I(12), auto_unbox = TRUE)
