use trellis_engine::model::Probability;

use super::flat::Flat;
use super::{comments, list, notes, quoted};

const BREAK: &str = ",\n  ";

// The package's own `posterior` fails on a model with one state.
const DECODE: &str = r#"
f <- forward(hmm, x)  # in logs, with a column for each position
last <- f[, length(x)]
log_probability <- max(last) + log(sum(exp(last - max(last))))  # ln P(x)
path <- viterbi(hmm, x)[seq_along(sequence)]
posteriors <- exp(f + backward(hmm, x) - log_probability)[, seq_along(sequence), drop = FALSE]

cat("ln P(x):", format(log_probability, digits = 15), "\n")
cat("Best path:", path, "\n")
"#;

pub(super) fn program(flat: &Flat) -> String {
    let is_too_short = flat.sequence.len() == 1 && !flat.has_end;
    let mut paragraphs = vec![notes::R.to_owned()];
    paragraphs.extend(notes::conversions(flat));
    paragraphs.extend((!flat.is_even()).then(|| notes::UNEVEN.into()));
    paragraphs.extend(is_too_short.then(|| notes::R_TOO_SHORT.into()));
    let names = |names: &[String]| list(names.iter().map(|name| quoted(name)), BREAK);
    let row = |row: &[Probability]| list(row.iter().map(Probability::as_str), ",\n    ");
    let matrix = |rows: &[Vec<Probability>]| -> String {
        let lines = rows.iter().zip(&flat.states).enumerate().map(|(index, (entries, name))| {
            let comma = if index + 1 < rows.len() { "," } else { "" };
            format!("  c({}){comma}  # {}\n", row(entries), quoted(name))
        });
        lines.collect()
    };
    let mut program = format!(
        "{comments}
library(HMM)

name <- {title}
states <- c({states})
symbols <- c({symbols})
start <- c({start})
transitions <- rbind(
{transitions})
emissions <- rbind(
{emissions})
hmm <- initHMM(states, symbols, start, transitions, emissions)
",
        comments = comments('#', &paragraphs),
        title = quoted(&flat.title),
        states = names(&flat.states),
        symbols = names(&flat.symbols),
        start = row(&flat.start),
        transitions = matrix(&flat.transitions),
        emissions = matrix(&flat.emissions),
    );
    if !flat.sequence.is_empty() && !is_too_short {
        let x = flat.end_symbol().map(|end| format!("c(sequence, {})", quoted(end)));
        program += &format!(
            "\nsequence <- c({})\nx <- {}\n{DECODE}",
            list(flat.written_sequence().map(quoted), BREAK),
            x.as_deref().unwrap_or("sequence"),
        );
    }
    program
}
