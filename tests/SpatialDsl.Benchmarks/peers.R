# Times the peers on the benchmarks' work: Rscript tests/SpatialDsl.Benchmarks/peers.R
suppressPackageStartupMessages({ library(Matrix); library(spdep); library(spatialreg); library(plm); library(nlme) })

report <- function(name, work, times = 7) {
  work()
  seconds <- replicate(times, system.time(work())[["elapsed"]])
  cat(sprintf("%-52s median %.3f s, least %.3f s\n", name, median(seconds), min(seconds)))
}

cat(R.version.string, "| Matrix", format(packageVersion("Matrix")), "| spatialreg", format(packageVersion("spatialreg")), "\n")
cat("plm", format(packageVersion("plm")), "| nlme", format(packageVersion("nlme")), "\n")
cat("BLAS:", extSoftVersion()[["BLAS"]], "\n")

path <- bandSparse(316, k = c(-1, 1), diagonals = list(rep(1, 315), rep(1, 315)))
rook <- kronecker(path, Diagonal(316)) + kronecker(Diagonal(316), path)
b <- Diagonal(316^2) - 0.5 * Diagonal(x = 1 / rowSums(rook)) %*% rook
q <- crossprod(b)
analysed <- Cholesky(q, super = TRUE)
report("CHOLMOD, numeric phase, 316 x 316 lattice", function() update(analysed, q))

folder <- Sys.getenv("SPATIALDSL_COUNTIES")
if (nzchar(folder)) {
  neighbours <- read.gal(file.path(folder, "counties.gal"), override.id = TRUE)
  counties <- subset(read.csv(file.path(folder, "counties.csv")), year == 1990)
  counties <- counties[match(as.integer(attr(neighbours, "region.id")), counties$fips), ]
  w <- nb2listw(neighbours)
  report("errorsarlm, method Matrix, counties in 1990", function() errorsarlm(hr ~ rd + ps + ue + dv + ma, counties, w, method = "Matrix"))
}

# The folder that the benchmarks fill with --write-data. The estimates are printed to be set beside the tool's.
folder <- Sys.getenv("SPATIALDSL_UNBALANCED")
if (nzchar(folder)) {
  for (units in c(3000, 30000)) {
    late <- read.csv(file.path(folder, sprintf("late-%d.csv", units)))
    within <- function() plm(y ~ x, late, index = c("id", "t"), model = "within")
    random <- function() lme(y ~ x, late, random = ~ 1 | id, method = "ML")
    report(sprintf("plm, within, late entry, %d units", units), within)
    report(sprintf("nlme, lme by ML, late entry, %d units", units), random)
    fit <- random()
    cat(sprintf("  within x %.6f; ML x %.6f, log-likelihood %.3f\n", coef(within()), fixef(fit)[["x"]], logLik(fit)))
  }
  daily <- read.csv(file.path(folder, "daily.csv"))
  report("plm, two ways, 400 x 365", function() plm(y ~ x, daily, index = c("id", "t"), effect = "twoways"))
}
