# Times nlme's fit of the index on amyloid and age, and gives the slope's t.
# Arguments: a file of big-endian doubles [person, variable, vertex], the people and the vertices.
arguments <- commandArgs(trailingOnly = TRUE)
people <- as.integer(arguments[2])
vertices <- as.integer(arguments[3])
values <- array(readBin(arguments[1], "double", 3 * people * vertices, endian = "big"),
                c(vertices, 3, people))
rows <- data.frame(suvr = c(values[, 1, ]), age = c(values[, 2, ]), posi = c(values[, 3, ]),
                   person = factor(rep(seq_len(people), each = vertices)))
library(nlme)
seconds <- system.time(model <- lme(posi ~ suvr + age, random = ~ 1 | person, data = rows))
cat(sprintf('{"seconds": %f, "t": %.12g}\n', seconds[["elapsed"]],
            fixef(model)[["suvr"]] / sqrt(vcov(model)["suvr", "suvr"])))
