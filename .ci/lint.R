# Lints every R script of the project, and fails if there is a finding.
linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(120))
findings <- lapply(system2("git", c("ls-files", "'*.R'"), stdout = TRUE), lintr::lint, linters = linters)
invisible(lapply(findings, print))
quit(status = as.integer(sum(lengths(findings)) > 0))
