use trellis_engine::model::Probability;

use super::flat::Flat;
use super::{comments, list, notes};

const BREAK: &str = ", ...\n    ";

const DECODE: &str = r"
best = hmmviterbi(x, TRANS, EMIS);
bestPath = states(best(1:numel(sequence)) - 1);
[pStates, logProbability] = hmmdecode(x, TRANS, EMIS);  % ln P(x)
posterior = pStates(2:end, 1:numel(sequence));  % a column for each position

fprintf('ln P(x): %.15g\n', logProbability);
fprintf('Best path:%s\n', sprintf(' %s', bestPath{:}));
";

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

pub(super) fn program(flat: &Flat) -> String {
    let mut paragraphs = vec![notes::MATLAB.to_owned(), notes::MATLAB_START.into()];
    paragraphs.extend(notes::conversions(flat));
    paragraphs.extend((!flat.is_even()).then(|| notes::UNEVEN.into()));
    let names = |names: &[String]| list(names.iter().map(|name| quoted(name)), BREAK);
    let row = |row: &[Probability]| list(row.iter().map(Probability::as_str), ", ...\n        ");
    let matrix = |rows: &[Vec<Probability>]| -> String {
        let rows = rows.iter().zip(&flat.states);
        rows.map(|(entries, name)| format!("    {};  % {}\n", row(entries), quoted(name))).collect()
    };
    let mut program = format!(
        "{comments}
name = {title};
states = {{{states}}};
symbols = {{{symbols}}};
start = [{start}];
transitions = [
{transitions}];
emissions = [
{emissions}];
TRANS = [0, start; zeros(numel(states), 1), transitions];
EMIS = [zeros(1, numel(symbols)); emissions];
",
        comments = comments('%', &paragraphs),
        title = quoted(&flat.title),
        states = names(&flat.states),
        symbols = names(&flat.symbols),
        start = row(&flat.start),
        transitions = matrix(&flat.transitions),
        emissions = matrix(&flat.emissions),
    );
    if !flat.sequence.is_empty() {
        let closed = flat.end_symbol().map(|end| format!("[sequence, {{{}}}]", quoted(end)));
        program += &format!(
            "\nsequence = {{{}}};\n[~, x] = ismember({}, symbols);\n{DECODE}",
            list(flat.written_sequence().map(quoted), BREAK),
            closed.as_deref().unwrap_or("sequence"),
        );
    }
    program
}
