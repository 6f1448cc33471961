# gamma of any small chain, by failure biasing. It needs the package jsonlite. Usage: Rscript any_chain.R PROBLEM SEED N

arguments <- commandArgs(trailingOnly = TRUE)
problem <- jsonlite::fromJSON(arguments[1])
set.seed(as.integer(arguments[2]))

# The problem numbers its states from 0, and R from 1.
states <- problem$states
start <- problem$initial + 1

# Failures share half of the probability equally, and repairs the other half in proportion to their rates.
biased_jumps <- function(state) {
  jumps <- states$jumps[[state]]
  if (length(jumps) == 0) return(NULL)
  jumps <- jumps[jumps$to + 1 != state, ]
  own <- jumps$rate / sum(jumps$rate)
  is_failure <- states$level[jumps$to + 1] > states$level[state]
  drawn <- ifelse(is_failure, 1 / sum(is_failure), own / sum(own[!is_failure]))
  drawn <- drawn / sum(drawn)
  list(to = jumps$to + 1, drawn = drawn, ratio = own / drawn)
}
rows <- lapply(seq_len(nrow(states)), biased_jumps)
is_down <- states$down

replication <- function() {
  state <- start
  weight <- 1
  repeat {
    row <- rows[[state]]
    if (is.null(row)) return(0)
    jump <- sample.int(length(row$to), 1, prob = row$drawn)
    weight <- weight * row$ratio[jump]
    state <- row$to[jump]
    if (is_down[state]) return(weight)
    if (state == start) return(0)
  }
}

# In batches, since a program that prints nothing for long is taken to hang.
left <- as.numeric(arguments[3])
while (left > 0) {
  batch <- min(left, 1000)
  writeLines(sprintf("%.17g", replicate(batch, replication())))
  left <- left - batch
}
