# The R of the Code pane. As it stands, it runs on the casino. algorithms.py explains its marks.

# == imports
LOGS <- FALSE
SCALED <- FALSE
END <- FALSE
SILENT <- FALSE
NUMBERS <- FALSE
GAPS <- FALSE
s <- c()
log_sum <- function(logs) log(sum(exp(logs)))

# == model
names <- c("F", "L")
symbols <- c("1", "2", "3", "4", "5", "6")
start <- c(0.5, 0.5)
a <- rbind(c(0.95, 0.05), c(0.1, 0.9))
e <- rbind(rep(1 / 6, 6), c(rep(0.1, 5), 0.5))
end <- c(1, 1)
emitting <- c(1, 2)
silent <- c()
sweep <- silent
families <- c("normal")
mean <- rbind(3.5, 4.5)
sd <- rbind(1.7, 1.8)
rows <- cbind(1:6)
x <- c(3, 1, 6, 6)
xs <- list(x)
digits <- 4
log_base <- exp(1)

# == helpers
states <- seq_along(names)
if (SCALED) {
  s <- c() # each column's scale
}

if (LOGS) {
  log <- function(p) base::log(p, log_base)
  exp <- function(value) log_base^value

  # The log of a sum, from the logs of its terms.
  log_sum <- function(logs) {
    top <- max(logs)
    if (top == -Inf) top else top + log(sum(exp(logs - top)))
  }
}

zeros <- function(x) {
  if (LOGS) {
    matrix(log(0), length(x), length(states))
  } else {
    matrix(0, length(x), length(states))
  }
}

text <- function(values) {
  if (LOGS) {
    sprintf("%.*f", digits, values)
  } else {
    sprintf("%.*g", digits, values)
  }
}

line <- function(...) writeLines(paste(c(...), collapse = "\t"))

# == densities
if (NUMBERS) {
  # Tracks are independent given the state, so their densities multiply.
  e <- matrix(1, length(states), nrow(rows))
  for (k in states) {
    for (t in seq_along(families)) {
      density <- switch(families[t],
        normal = dnorm(rows[, t], mean[k, t], sd[k, t]),
        poisson = dpois(rows[, t], mean[k, t]),
        bernoulli = dbinom(rows[, t], 1, mean[k, t])
      )
      e[k, ] <- e[k, ] * ifelse(is.na(rows[, t]), 1, density)
    }
  }
}

# == show
show <- function(table) {
  if (SILENT) {
    line("", "start", symbols[x[-1]])
  } else {
    line("", symbols[x])
  }
  for (k in states) line(names[k], text(table[, k]))
}

# == viterbi
viterbi <- function(x) { # @ready
  v <- zeros(x)
  ptr <- matrix(1, length(x), length(states))
  if (SILENT) {
    fill_silent <- function(i) {
      for (l in sweep) {
        if (LOGS) {
          ways <- v[i, ] + log(a[, l]) # @silent
        } else {
          ways <- v[i, ] * a[, l] # @silent
        }
        ptr[i, l] <<- which.max(ways) # @silent
        v[i, l] <<- max(ways) # @silent
      }
    }
    if (LOGS) {
      v[1, 1] <- log(1) # Begin @begin
    } else {
      v[1, 1] <- 1 # Begin @begin
    }
    fill_silent(1)
  } else {
    for (l in states) {
      if (LOGS) {
        v[1, l] <- log(start[l]) + log(e[l, x[1]]) # @first
      } else {
        v[1, l] <- start[l] * e[l, x[1]] # @first
      }
    }
    if (SCALED) {
      s[1] <<- sum(v[1, ])
      v[1, ] <- v[1, ] / s[1]
    }
  }
  for (i in seq_along(x)[-1]) {
    for (l in emitting) {
      if (LOGS) {
        ways <- v[i - 1, ] + log(a[, l]) # @cell
        ptr[i, l] <- which.max(ways) # @cell
        v[i, l] <- log(e[l, x[i]]) + max(ways) # @cell
      } else {
        ways <- v[i - 1, ] * a[, l] # @cell
        ptr[i, l] <- which.max(ways) # @cell
        v[i, l] <- e[l, x[i]] * max(ways) # @cell
      }
    }
    if (SCALED) {
      s[i] <<- sum(v[i, ])
      v[i, ] <- v[i, ] / s[i]
    }
    if (SILENT) {
      fill_silent(i)
    }
  }
  if (END || SILENT) {
    if (LOGS) {
      ways <- v[length(x), ] + log(end) # @result
    } else {
      ways <- v[length(x), ] * end # @result
    }
  } else {
    ways <- v[length(x), ] # @result
  }
  if (SCALED) {
    best <- max(ways) * prod(s, na.rm = TRUE) # @result
  } else {
    best <- max(ways) # @result
  }
  k <- which.max(ways) # @last
  if (SILENT) {
    path <- c()
    i <- length(x)
    while (k != 1) {
      path <- c(k, path)
      emits <- k %in% emitting
      k <- ptr[i, k] # @trace
      i <- i - emits
    }
  } else {
    path <- k
    for (i in rev(seq_along(x)[-1])) {
      k <- ptr[i, k] # @trace
      path <- c(k, path)
    }
  }
  list(v = v, best = best, path = path) # @done
}

# == forward
forward <- function(x) { # @ready
  f <- zeros(x)
  if (SILENT) {
    fill_silent <- function(i) {
      for (l in sweep) {
        if (LOGS) {
          ways <- f[i, ] + log(a[, l]) # @silent
          f[i, l] <<- log_sum(ways) # @silent
        } else {
          ways <- f[i, ] * a[, l] # @silent
          f[i, l] <<- sum(ways) # @silent
        }
      }
    }
    if (LOGS) {
      f[1, 1] <- log(1) # Begin @begin
    } else {
      f[1, 1] <- 1 # Begin @begin
    }
    fill_silent(1)
  } else {
    for (l in states) {
      if (LOGS) {
        f[1, l] <- log(start[l]) + log(e[l, x[1]]) # @first
      } else {
        f[1, l] <- start[l] * e[l, x[1]] # @first
      }
    }
    if (SCALED) {
      s[1] <<- sum(f[1, ])
      f[1, ] <- f[1, ] / s[1]
    }
  }
  for (i in seq_along(x)[-1]) {
    for (l in emitting) {
      if (LOGS) {
        ways <- f[i - 1, ] + log(a[, l]) # @cell
        f[i, l] <- log(e[l, x[i]]) + log_sum(ways) # @cell
      } else {
        ways <- f[i - 1, ] * a[, l] # @cell
        f[i, l] <- e[l, x[i]] * sum(ways) # @cell
      }
    }
    if (SCALED) {
      s[i] <<- sum(f[i, ])
      f[i, ] <- f[i, ] / s[i]
    }
    if (SILENT) {
      fill_silent(i)
    }
  }
  if (END || SILENT) {
    if (LOGS) {
      ways <- f[length(x), ] + log(end) # @result
    } else {
      ways <- f[length(x), ] * end # @result
    }
  } else {
    ways <- f[length(x), ] # @result
  }
  if (LOGS) {
    total <- log_sum(ways) # @result
  } else if (SCALED) {
    total <- sum(ways) # P(x), without the scales @result
  } else {
    total <- sum(ways) # @result
  }
  list(f = f, total = total) # @done
}

# == backward
backward <- function(x) { # @ready
  b <- zeros(x)
  last <- length(x)
  if (SILENT) {
    for (i in last:1) {
      # Only Begin and the silent states are in the first column.
      for (k in c(rev(sweep), if (i > 1) emitting else 1)) {
        if (LOGS) {
          if (i == last) {
            ways <- log(end[k]) # @last
          } else {
            l <- emitting
            ways <- log(a[k, l]) + log(e[l, x[i + 1]]) + b[i + 1, l] # @cell
          }
          ways <- c(ways, log(a[k, silent]) + b[i, silent]) # @last @cell
          b[i, k] <- log_sum(ways) # @last @cell
        } else {
          if (i == last) {
            ways <- end[k] # @last
          } else {
            l <- emitting
            ways <- a[k, l] * e[l, x[i + 1]] * b[i + 1, l] # @cell
            if (SCALED) {
              ways <- ways / s[i + 1] # @cell
            }
          }
          ways <- c(ways, a[k, silent] * b[i, silent]) # @last @cell
          b[i, k] <- sum(ways) # @last @cell
        }
      }
    }
    total <- b[1, 1] # @result
  } else {
    for (k in states) {
      if (END) {
        if (LOGS) {
          b[last, k] <- log(end[k]) # @last
        } else {
          b[last, k] <- end[k] # @last
        }
      } else {
        if (LOGS) {
          b[last, k] <- log(1) # @last
        } else {
          b[last, k] <- 1 # @last
        }
      }
    }
    for (i in rev(seq_len(last - 1))) {
      for (k in states) {
        if (LOGS) {
          ways <- log(a[k, ]) + log(e[, x[i + 1]]) + b[i + 1, ] # @cell
          b[i, k] <- log_sum(ways) # @cell
        } else {
          ways <- a[k, ] * e[, x[i + 1]] * b[i + 1, ] # @cell
          if (SCALED) {
            ways <- ways / s[i + 1] # @cell
          }
          b[i, k] <- sum(ways) # @cell
        }
      }
    }
    if (LOGS) {
      ways <- log(start) + log(e[, x[1]]) + b[1, ] # @result
      total <- log_sum(ways) # @result
    } else {
      ways <- start * e[, x[1]] * b[1, ] # @result
      if (SCALED) {
        ways <- ways / s[1] # @result
      }
      total <- sum(ways) # @result
    }
  }
  list(b = b, total = total) # @done
}

# == posterior
posterior <- function(x) { # @ready
  forwards <- forward(x)
  f <- forwards$f
  total <- forwards$total
  b <- backward(x)$b
  gamma <- zeros(x)
  for (i in seq_along(x)) {
    for (k in states) {
      if (LOGS) {
        gamma[i, k] <- f[i, k] + b[i, k] - total # @cell
      } else {
        gamma[i, k] <- f[i, k] * b[i, k] / total # @cell
      }
    }
  }
  gamma # @done
}

# == update
update <- function(xs) { # @ready
  # The E-step counts.
  if (!SILENT) {
    Start <- 0 * start
  }
  A <- 0 * a
  E <- 0 * e
  if (END) {
    End <- 0 * end
  }
  for (x in xs) {
    forwards <- forward(x)
    f <- forwards$f
    total <- forwards$total
    b <- backward(x)$b
    if (SILENT) {
      columns <- seq_along(x)[-1]
    } else {
      columns <- seq_along(x)
    }
    for (i in columns) {
      for (k in emitting) {
        if (LOGS) {
          gamma <- exp(f[i, k] + b[i, k] - total) # @emission @start
        } else {
          gamma <- f[i, k] * b[i, k] / total # @emission @start
        }
        E[k, x[i]] <- E[k, x[i]] + gamma # @emission
        if (!SILENT) {
          if (i == 1) Start[k] <- Start[k] + gamma # @start
        }
      }
    }
    for (i in seq_len(length(x) - 1)) {
      for (k in states) {
        for (l in emitting) {
          if (LOGS) {
            way <- log(a[k, l]) + log(e[l, x[i + 1]]) + b[i + 1, l] # @step
            xi <- exp(f[i, k] + way - total) # @step
          } else if (SCALED) {
            way <- a[k, l] * e[l, x[i + 1]] * b[i + 1, l] / s[i + 1] # @step
            xi <- f[i, k] * way / total # @step
          } else {
            way <- a[k, l] * e[l, x[i + 1]] * b[i + 1, l] # @step
            xi <- f[i, k] * way / total # @step
          }
          A[k, l] <- A[k, l] + xi # @step
        }
      }
    }
    if (SILENT) {
      for (i in seq_along(x)) {
        for (l in silent) {
          if (LOGS) {
            xi <- exp(f[i, ] + log(a[, l]) + b[i, l] - total) # @silent
          } else {
            xi <- f[i, ] * a[, l] * b[i, l] / total # @silent
          }
          A[, l] <- A[, l] + xi # @silent
        }
      }
    }
    if (END) {
      if (LOGS) {
        End <- End + exp(f[length(x), ] + log(end) - total) # @end
      } else {
        End <- End + f[length(x), ] * end / total # @end
      }
    }
  }
  # The M-step divides. A row without counts stays as it is.
  for (k in states) {
    if (END) {
      leaving <- sum(A[k, ]) + End[k] # @new_step @new_end
    } else {
      leaving <- sum(A[k, ]) # @new_step
    }
    if (leaving > 0) {
      a[k, ] <<- A[k, ] / leaving # @new_step
      if (END) {
        end[k] <<- End[k] / leaving # @new_end
      }
    }
    if (NUMBERS) {
      for (t in seq_along(families)) {
        seen <- !is.na(rows[, t])
        g <- E[k, seen]
        v <- rows[seen, t]
        weight <- sum(g) # @new_mean @new_sd
        if (weight > 0) {
          mean[k, t] <<- sum(g * v) / weight # @new_mean
          if (families[t] == "normal") {
            squares <- sum(g * (v - mean[k, t])^2) # @new_sd
            sd[k, t] <<- sqrt(squares / weight) # @new_sd
          }
        }
      }
    } else {
      if (GAPS) {
        E[k, length(symbols)] <- 0 # The last column is ?, which counts for no symbol.
      }
      if (sum(E[k, ]) > 0) {
        e[k, ] <<- E[k, ] / sum(E[k, ]) # @new_emission
      }
    }
    if (!SILENT) {
      start[k] <<- Start[k] / sum(Start) # @new_start
    }
  }
}

# == run viterbi
found <- viterbi(x)
show(found$v)
cat("Best path and sequence:", text(found$best), "\n")
if (LOGS) {
  if (found$best > log(0)) cat("Best path:", names[found$path], "\n")
} else {
  if (found$best > 0) cat("Best path:", names[found$path], "\n")
}

# == run forward
found <- forward(x)
show(found$f)

# == run backward
if (SCALED) {
  found <- forward(x) # for its scales
}
found <- backward(x)
show(found$b)

# == print total
if (SCALED) {
  found$total <- found$total * prod(s, na.rm = TRUE)
}
cat("Sequence:", text(found$total), "\n")

# == run posterior
show(posterior(x))

# == run update
update(xs)
if (END) {
  line("Transitions", names, "End")
} else {
  line("Transitions", names)
}
if (!SILENT) {
  line("Begin", signif(start, digits))
}
for (k in states) {
  if (END) {
    line(names[k], signif(c(a[k, ], end[k]), digits))
  } else {
    line(names[k], signif(a[k, ], digits))
  }
}
if (NUMBERS) {
  line("Means")
  for (k in emitting) line(names[k], signif(mean[k, ], digits))
  line("Standard deviations of the normal tracks")
  for (k in emitting) line(names[k], signif(sd[k, families == "normal"], digits))
} else {
  if (GAPS) {
    symbols <- head(symbols, -1)
  }
  line("Emissions", symbols)
  for (k in emitting) line(names[k], signif(e[k, seq_along(symbols)], digits))
}
