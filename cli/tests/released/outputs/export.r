# A hidden Markov model from Trellis, for the package HMM (install.packages("HMM")). A
# row of the transitions is the state that they leave. Logs are natural. Symbols have
# to be strings: the package takes a number for a column's index.
#
# Where paths tie, this library may choose another than Trellis does.

library(HMM)

name <- "Dishonest casino"
states <- c("F", "L")
symbols <- c("1", "2", "3", "4", "5", "6")
start <- c(1/2, 1/2)
transitions <- rbind(
  c(0.95, 0.05),  # "F"
  c(0.1, 0.9)  # "L"
)
emissions <- rbind(
  c(1/6, 1/6, 1/6, 1/6, 1/6, 1/6),  # "F"
  c(0.1, 0.1, 0.1, 0.1, 0.1, 0.5)  # "L"
)
hmm <- initHMM(states, symbols, start, transitions, emissions)

sequence <- c("3", "1", "6")
x <- sequence

f <- forward(hmm, x)  # in logs, with a column for each position
last <- f[, length(x)]
log_probability <- max(last) + log(sum(exp(last - max(last))))  # ln P(x)
path <- viterbi(hmm, x)[seq_along(sequence)]
posteriors <- exp(f + backward(hmm, x) - log_probability)[, seq_along(sequence), drop = FALSE]

cat("ln P(x):", format(log_probability, digits = 15), "\n")
cat("Best path:", path, "\n")
