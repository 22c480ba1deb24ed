use trellis_engine::model::Probability;

use super::flat::Flat;
use super::{comments, list, notes, quoted};

pub(super) const BREAK: &str = ",\n    ";

const AS_TYPED: &str = "class AsTyped(CategoricalHMM):
    def _check_sum_1(self, name):
        pass

";

pub(super) const DECODE: &str = r#"
log_probability = model.score(X)  # ln P(x)
viterbi_log_probability, best = model.decode(X, algorithm="viterbi")  # ln P(x, best path)
path = [states[k] for k in best[: len(sequence)]]
posterior = model.predict_proba(X)[: len(sequence)]  # a row for each position

print("ln P(x):", log_probability)
print("ln P(x, best path):", viterbi_log_probability)
print("Best path:", *path)
"#;

fn row(entries: &[Probability]) -> String {
    list(entries.iter().map(Probability::as_str), ",\n     ")
}

fn matrix(flat: &Flat, rows: &[Vec<Probability>]) -> String {
    let rows = rows.iter().zip(&flat.states);
    rows.map(|(entries, name)| format!("    [{}],  # {}\n", row(entries), quoted(name))).collect()
}

/// The lines that set the start and the transitions.
pub(super) fn chain(flat: &Flat) -> String {
    let (start, transitions) = (row(&flat.start), matrix(flat, &flat.transitions));
    format!(
        "model.startprob_ = np.array([{start}], dtype=float)
model.transmat_ = np.array([
{transitions}], dtype=float)
"
    )
}

pub(super) fn program(flat: &Flat) -> String {
    let mut paragraphs = vec![notes::PYTHON.to_owned()];
    paragraphs.extend(notes::conversions(flat));
    paragraphs.extend((!flat.is_even()).then(|| notes::PYTHON_UNEVEN.into()));
    let (class, definition) =
        if flat.is_even() { ("CategoricalHMM", "") } else { ("AsTyped", AS_TYPED) };
    let names = |names: &[String]| list(names.iter().map(|name| quoted(name)), BREAK);
    let mut program = format!(
        "{comments}
import numpy as np
from hmmlearn.hmm import CategoricalHMM

name = {title}
states = [{states}]
symbols = [{symbols}]

{definition}# Without init_params=\"\", fit() would start by replacing the numbers below.
model = {class}(n_components=len(states), n_features=len(symbols), init_params=\"\")
{chain}model.emissionprob_ = np.array([
{emissions}], dtype=float)
",
        comments = comments('#', &paragraphs),
        title = quoted(&flat.title),
        states = names(&flat.states),
        symbols = names(&flat.symbols),
        chain = chain(flat),
        emissions = matrix(flat, &flat.emissions),
    );
    if !flat.sequence.is_empty() {
        let end = flat.end_symbol().map(|end| format!(" + [{}]", quoted(end))).unwrap_or_default();
        program += &format!(
            "\nsequence = [{}]\nX = np.array([[symbols.index(symbol)] for symbol in sequence{end}])\n{DECODE}",
            list(flat.written_sequence().map(quoted), BREAK),
        );
    }
    program
}
