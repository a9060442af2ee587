# Times lmerTest's fit and test of time by group for every column y0, y1 and so on, on all cores.
# Argument: a table with a row for each visit.
suppressMessages(library(lmerTest))
visits <- read.delim(commandArgs(trailingOnly = TRUE)[1], colClasses = c(group = "factor"))
test <- function(column) {
  visits$y <- visits[[column]]
  model <- suppressMessages(lmer(y ~ time * group + (time | person), data = visits))
  anova(model)["time:group", "F value"]
}
columns <- grep("^y", names(visits), value = TRUE)
invisible(test(columns[1]))
seconds <- system.time(f <- parallel::mclapply(columns, test, mc.cores = parallel::detectCores()))
cat(sprintf('{"seconds": %f, "f": [%s]}\n', seconds[["elapsed"]], toString(unlist(f))))
