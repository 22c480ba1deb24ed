# Tests the functions of hmm.R. Run `Rscript test_hmm.R`, with `--json` for an autograder.
# Name functions to test only those, as in `Rscript test_hmm.R viterbi`.

letter_of <- c(viterbi = "v", forward = "f", backward = "b", posterior = "gamma", update = "")
# Below this log, floating point starts to lose digits.
underflow <- -700

fail <- function(message, cell = "", causes = character(), link = "") {
  fields <- list(message = message, call = NULL, cell = cell, causes = causes, link = link)
  stop(structure(fields, class = c("failure", "error", "condition")))
}

as_matrix <- function(rows) do.call(rbind, rows)

is_close <- function(got, right, is_log) {
  slack <- if (is_log) pmax(1e-6, 1e-9 * abs(right)) else pmax(1e-12, 1e-6 * abs(right))
  !is.na(got) & (got == right | (is.finite(right) & abs(got - right) <= slack))
}

check_shape <- function(value, name, like, layout) {
  wanted <- sprintf("It should be %d by %d: %s.", nrow(like), ncol(like), layout)
  if (!is.matrix(value) || !is.numeric(value)) {
    fail(sprintf("%s is of class %s, and no matrix of numbers. %s", name, class(value)[1], wanted))
  }
  if (any(dim(value) != dim(like))) {
    fail(sprintf("%s is %d by %d. %s", name, nrow(value), ncol(value), wanted))
  }
}

# The results by their names if they have these, and else in their order.
parts <- function(value, names) {
  if (!is.list(value) || length(value) != length(names)) {
    fail(sprintf("It should return %d things: list(%s).", length(names), toString(names)))
  }
  if (setequal(names(value), names)) value else stats::setNames(value, names)
}

# What can be said of a wrong number that no known mistake gives.
symptom <- function(row, yours, is_log) {
  if (all(row %in% c(0, NA))) {
    "Its whole row is as if it was never filled. Where does your loop start and stop? n - 1:1 is not (n - 1):1."
  } else if (is.na(yours)) {
    "That comes from 0 / 0, or from taking minus infinity from itself."
  } else if (is_log) {
    if (yours > 0) "The log of a probability is never above 0. Did you multiply logs?"
  } else if (yours < 0 || yours > 1) {
    "A probability lies between 0 and 1. Did you take a log for a probability?"
  } else if (!is_close(sum(row), 1, FALSE)) {
    sprintf("Its row sums to %.7g, and not to 1.", sum(row))
  }
}

# The first wrong cell in the order of filling, with its two numbers and its known causes.
compare <- function(case, got, right, slips, name) {
  is_log <- name %in% c("v", "f", "b")
  wrong <- which(!is_close(got, right, is_log), arr.ind = TRUE)
  if (nrow(wrong) == 0) {
    return(NULL)
  }
  first <- wrong[order(if (name == "b") -wrong[, 1] else wrong[, 1], wrong[, 2])[1], ]
  yours <- got[first[1], first[2]]
  ours <- right[first[1], first[2]]
  causes_of <- function(column) {
    gives <- function(slip) {
      all(c(slip$row, slip$column) + 1 == c(first[1], column)) && is_close(got[first[1], column], slip$value, is_log)
    }
    vapply(Filter(gives, slips), function(slip) slip$cause, "")
  }
  # One cell can agree with a mistake by chance, so a cause has to explain the whole row.
  causes <- Reduce(intersect, lapply(wrong[wrong[, 1] == first[1], 2], causes_of))
  is_lost <- ours < underflow || !is.finite(yours) || yours == 0
  if (case$underflows && is_lost && length(causes) == 0) causes <- case$underflow
  hint <- if (length(causes) == 0) symptom(got[first[1], ], yours, is_log)
  shown <- sprintf(if (sprintf("%.7g", yours) == sprintf("%.7g", ours)) "%.12g" else "%.7g", c(yours, ours))
  message <- paste(c(sprintf("You have %s, and it should be %s.", shown[1], shown[2]), hint), collapse = " ")
  list(row = first[1], column = first[2], yours = yours, message = message, causes = causes)
}

check_table <- function(name, case, table) {
  expected <- case$expected[[name]]
  right <- as_matrix(expected$table)
  check_shape(table, "The table", right, "a row for each position, and a column for each state")
  wrong <- compare(case, table, right, expected$slips, letter_of[[name]])
  if (!is.null(wrong)) {
    view <- if (name == "posterior") "probability" else "ln"
    link <- sprintf(
      "tables/%s?%s&numbers=%s&cell=%s,%d&yours=%.7g",
      name, case$query, view, case$states[wrong$column], wrong$row, wrong$yours
    )
    cell <- sprintf("%s[%d, %d]", letter_of[[name]], wrong$row, wrong$column)
    fail(wrong$message, cell, wrong$causes, link)
  }
}

# Any path passes that is as probable as the best.
check_path <- function(case, path) {
  expected <- case$expected$viterbi
  v <- as_matrix(expected$table)
  model <- lapply(case$model, as_matrix)
  x <- case$xs[[1]] + 1
  if (!is.numeric(path) || !all(path %in% seq_len(ncol(v)))) {
    fail(sprintf("The path should be a vector of states, from 1 to %d.", ncol(v)))
  }
  if (length(path) != length(x)) {
    fail(sprintf("The path has %d states. It should have one for each of %d.", length(path), length(x)))
  }
  rest <- 0
  for (i in rev(seq_along(x))) {
    if (!is_close(v[i, path[i]] + rest, max(v[length(x), ]), TRUE)) {
      same <- Filter(function(slip) all(slip$path + 1 == path), expected$paths)
      later <- min(i + 1, length(x))
      fail(
        sprintf("Your table is right. From the end, your path first strays in state %d.", path[i]),
        sprintf("path[%d]", i),
        vapply(same, function(slip) slip$cause, ""),
        sprintf(
          "tables/viterbi?%s&numbers=ln&step=end&cell=%s,%d&yours=%s,%d",
          case$query, case$states[path[later]], later, case$states[path[i]], i
        )
      )
    }
    if (i > 1) rest <- rest + log(model$a[path[i - 1], path[i]] * model$e[path[i], x[i]])
  }
}

check_update <- function(case, value) {
  expected <- case$expected$update
  got <- parts(value, c("start", "a", "e"))
  if (is.numeric(got$start)) got$start <- rbind(c(got$start))
  layouts <- c(
    a = "a row for the state that is left, and a column for the one that is reached",
    e = "a row for each state, and a column for each symbol",
    start = "one vector, with a number for each state"
  )
  for (name in names(layouts)) {
    right <- as_matrix(expected$model[[name]])
    check_shape(got[[name]], paste("The new", name), right, layouts[[name]])
    slips <- Filter(function(slip) slip$matrix == name, expected$slips)
    wrong <- compare(case, got[[name]], right, slips, paste("new", name))
    if (is.null(wrong)) next
    index <- if (name == "start") wrong$column else paste0(wrong$row, ", ", wrong$column)
    row <- if (name == "start") "Begin" else case$states[wrong$row]
    to <- if (name == "e") c("emits", case$symbols[wrong$column]) else c("%E2%86%92", case$states[wrong$column])
    link <- sprintf("train?%s&cell=%s&yours=%.7g", case$query, paste(c(row, to), collapse = "%20"), wrong$yours)
    fail(wrong$message, sprintf("%s[%s]", name, index), wrong$causes, link)
  }
}

try_case <- function(student, name, case) {
  model <- lapply(case$model, as_matrix)
  xs <- lapply(case$xs, function(x) x + 1)
  value <- tryCatch(
    student(model$start[1, ], model$a, model$e, if (name == "update") xs else xs[[1]]),
    error = function(error) {
      fail(sprintf("It stopped with: %s, in %s.", conditionMessage(error), deparse(conditionCall(error))[1]))
    }
  )
  if (name == "update") {
    check_update(case, value)
  } else if (name == "viterbi") {
    got <- parts(value, c("table", "path"))
    check_table(name, case, got$table)
    if (!is.null(case$expected$viterbi$paths)) check_path(case, got$path)
  } else {
    check_table(name, case, value)
  }
  NULL
}

# The first failure that shows a cause which most of them share, or else the very first.
# A cause that under half of the failures bear out is a coincidence.
diagnose <- function(kit, cases, failures) {
  votes <- table(unlist(lapply(failures, function(failure) unique(failure$causes))))
  shared <- names(votes)[votes > length(failures) / 2]
  chosen <- Position(function(failure) any(failure$causes %in% shared), failures, nomatch = 1)
  first <- failures[[chosen]]
  case <- cases[[chosen]]
  causes <- sort(unique(first$causes))
  if (length(causes) > 0) causes <- causes[votes[causes] >= max(votes[causes], length(failures) / 2)]
  advice <- paste(unlist(kit$advice[causes]), collapse = " Or: ")
  if (advice == "") advice <- "None of the usual mistakes gives your number."
  reason <- sprintf("%s: %s%s", first$cell, tolower(substr(advice, 1, 1)), substring(advice, 2))
  lines <- c(if (first$cell != "") reason, first$message, sprintf("The case is %s. %s", case$name, case$about))
  list(
    case = case$name,
    cell = if (first$cell != "") first$cell,
    causes = as.list(causes),
    message = paste(lines, collapse = "\n"),
    link = if (first$link != "") paste0(kit$site, "#/", first$link)
  )
}

run <- function(kit, student, name) {
  cases <- Filter(function(case) name %in% names(case$expected), kit$cases)
  result <- list(name = name, status = "not written", passed = 0, cases = length(cases))
  if (!is.function(student)) {
    return(result)
  }
  failures <- lapply(cases, function(case) tryCatch(try_case(student, name, case), failure = identity))
  failed <- which(!vapply(failures, is.null, TRUE))
  if (length(failed) > 0 && grepl("not written yet", failures[[failed[1]]]$message)) {
    return(result)
  }
  result$passed <- length(cases) - length(failed)
  result$status <- if (length(failed) > 0) "failed" else "passed"
  if (length(failed) > 0) c(result, diagnose(kit, cases[failed], failures[failed])) else result
}

report <- function(results) {
  failed <- unlist(lapply(results, function(result) if (result$status == "failed") result$name))
  for (result in results) {
    count <- sprintf("%d of %d cases pass", result$passed, result$cases)
    writeLines(paste0(result$name, ": ", if (result$status == "not written") "not written yet" else count))
    if (result$status != "failed") next
    lines <- strsplit(result$message, "\n")[[1]]
    before <- paste(intersect(c("forward", "backward"), failed), collapse = " and ")
    if (result$name %in% c("posterior", "update") && before != "") {
      lines <- c(lines, sprintf("Mend %s first: this may only follow from there.", before))
    }
    writeLines(paste0("  ", c(lines, if (!is.null(result$link)) "See it worked out in Trellis:", result$link)))
  }
}

# R writes no JSON without a package.
json <- function(value) {
  if (is.null(value)) {
    "null"
  } else if (is.character(value)) {
    codes <- utf8ToInt(enc2utf8(value))
    codes[is.na(codes) | codes > 65535] <- 65533
    is_plain <- codes >= 32 & codes < 127 & !(codes %in% c(34, 92))
    signs <- ifelse(is_plain, intToUtf8(codes, multiple = TRUE), sprintf("\\u%04x", as.integer(codes)))
    paste0("\"", paste(signs, collapse = ""), "\"")
  } else if (!is.list(value)) {
    tolower(value)
  } else if (is.null(names(value))) {
    paste0("[", toString(vapply(value, json, "")), "]")
  } else {
    paste0("{", toString(sprintf("\"%s\": %s", names(value), vapply(value, json, ""))), "}")
  }
}

main <- function(arguments) {
  script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
  folder <- if (length(script) == 1) dirname(gsub("~+~", " ", script, fixed = TRUE)) else "."
  is_json <- "--json" %in% arguments
  chosen <- setdiff(arguments, "--json")
  if (!all(chosen %in% names(letter_of))) stop("The functions are ", toString(names(letter_of)), call. = FALSE)
  kit <- dget(file.path(folder, "cases.R"))
  student <- new.env(parent = parent.env(globalenv()))
  # What the functions print must not get into the JSON.
  if (is_json) sink(stderr())
  error <- tryCatch(
    {
      source(file.path(folder, "hmm.R"), local = student)
      NULL
    },
    error = function(error) paste("hmm.R cannot be loaded.", conditionMessage(error))
  )
  if (length(chosen) == 0) chosen <- names(letter_of)
  results <- lapply(chosen, function(name) run(kit, student[[name]], name))
  if (is_json) sink()
  passed <- is.null(error) && all(vapply(results, function(result) result$status == "passed", TRUE))
  if (is_json) {
    writeLines(json(list(passed = passed, error = error, functions = results)))
  } else if (is.null(error)) {
    report(results)
  } else {
    writeLines(error)
  }
  passed
}

passed <- main(commandArgs(trailingOnly = TRUE))
if (!interactive()) quit(status = if (passed) 0 else 1)
