# Writes a matrix as Stata users keep one, with haven, and three squares as GDAL stores them, with sf.
w <- data.frame(m1 = c(0, 2, 3), m2 = c(0.5, 0, 0), m3 = c(0, 1, 0))
haven::write_dta(w, "matrix.dta", version = 12)
haven::write_dta(cbind(w, id = c("b", "a", "c")), "matrix-ids.dta")
squares <- sf::st_make_grid(offset = c(0, 0), cellsize = 1, n = c(3, 1), crs = 32632)
sf::st_write(sf::st_sf(code = c("Köln", "Évry", "Bern"), squares), "gdal.gpkg", quiet = TRUE)
system("gzip -9nf gdal.gpkg")
