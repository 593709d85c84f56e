# Writes the Stata samples with haven, an independent writer of the format. Run it in this folder.
library(haven)
formatted <- function(x, format) structure(x, format.stata = format)
table <- data.frame(id = c("Zürich", "007", ""), day = as.Date(c("2001-07-31", "1959-12-31", NA)))
table$sales <- c(1.25, -3e10, tagged_na("a"))
table$kind <- labelled(c(1L, -2L, NA), c(urban = 1L))
table$quarter <- formatted(c(166, -1, NA), "%tq")
table$month <- formatted(c(498, -1, NA), "%tm")
for (version in c(8, 10, 12, 13, 14, 15)) {
  if (version >= 13) table$note <- c("a long text", "", "a long text")
  write_dta(table, sprintf("stata%d.dta", version), version = version, strl_threshold = 8)
}
