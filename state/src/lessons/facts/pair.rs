//! What the Pair view shows.

use trellis_engine::number::Arithmetic;
use trellis_engine::pair::{Pair, PairCell, PairParameter, PairState, PairTables, ReportOptions};
use trellis_engine::tables::Algorithm;

use super::{Facts, Found, told, whole};
use crate::lessons::faults;
use crate::lessons::value::Value;
use crate::workspace::{PairText, Workspace};

impl Workspace {
    /// The tables of a pair that is short enough to step through.
    pub(in crate::lessons) fn pair_tables(&self) -> Result<PairTables, String> {
        let work = &self.document.pair;
        let pair = Pair::read(&work.model, work.text(PairText::X), work.text(PairText::Y));
        PairTables::new(&pair.map_err(told)?).ok_or(faults::NO_TABLE.into())
    }
}

pub fn pair_parameter(name: &str) -> Option<PairParameter> {
    let index = ["delta", "epsilon", "tau", "eta"].iter().position(|known| *known == name)?;
    Some(PairParameter::TRANSITIONS[index])
}

/// `M`, `1`, `2`.
pub fn pair_cell(parts: &[&str], pair: &Pair) -> Result<PairCell, String> {
    let [state, i, j] = parts else { return Err(faults::NO_CELL.into()) };
    let state = PairState::ALL.into_iter().find(|known| known.name() == *state);
    let cell = PairCell { state: state.ok_or(faults::NO_CELL)?, i: whole(i)?, j: whole(j)? };
    let (n, m) = pair.lengths();
    Some(cell)
        .filter(|cell| cell.is_usable() && cell.i <= n && cell.j <= m)
        .ok_or(faults::NO_CELL.into())
}

impl Facts<'_> {
    pub(super) fn of_pair(&self, name: &str, arguments: &[&str]) -> Found {
        if let (Some(parameter), []) = (pair_parameter(name), arguments) {
            return Ok(Some(Value::Typed(
                self.workspace.document.pair.model.get(parameter).clone(),
            )));
        }
        let tables = self.workspace.pair_tables()?;
        let pair = tables.pair();
        self.budget.spend(50 * pair.lengths().0 * pair.lengths().1)?;
        let report = || pair.report(ReportOptions::default()).finish().ok_or(faults::NO_PATH);
        let best = || report()?.best.into_iter().next().ok_or(faults::NO_PATH);
        let scores = || pair.affine_scores().ok_or(faults::NOT_FINITE);
        let cell = |algorithm| {
            let cell = Some(pair_cell(arguments, pair)?);
            Ok::<Value, String>(tables.value(algorithm, cell, Arithmetic::Wide).wide().into())
        };
        Ok(Some(match (name, arguments) {
            ("v", _) => cell(Algorithm::Viterbi)?,
            ("f", _) => cell(Algorithm::Forward)?,
            ("b", _) => cell(Algorithm::Backward)?,
            ("posterior", _) => cell(Algorithm::Posterior)?,
            ("total", []) => report()?.probability.into(),
            ("best", []) => best()?.probability.into(),
            ("ties", []) => Value::Number(report()?.tied as f64),
            ("score", []) => Value::Number(report()?.log_odds.ok_or(faults::NOT_FINITE)?.bits),
            ("best_path", []) => {
                Value::Text(best()?.path.iter().map(|state| state.name()).collect())
            }
            ("row", [which @ ("x" | "y")]) => {
                let side = usize::from(*which == "y");
                let letter = |cell| pair.column(cell)[side].unwrap_or("-");
                Value::Text(PairCell::along(&best()?.path).map(letter).collect())
            }
            ("gap_open", []) => Value::Number(scores()?.open),
            ("gap_extend", []) => Value::Number(scores()?.extend),
            ("bits", [a, b]) => {
                let alphabet = pair.model().alphabet();
                let find = |name| alphabet.find(name).ok_or_else(|| faults::no_such_symbol(name));
                Value::Number(scores()?.pair(find(a)?, find(b)?))
            }
            _ => return Ok(None),
        }))
    }
}
