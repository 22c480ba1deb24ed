//! A listing as a whole program: with the model, the data, and what prints its table.

use trellis_engine::model::{StateId, Symbol};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Decoding, Schedule};

use super::{Language, Listing, Routine, text};
use crate::export::too_large_to_lay_out;
use crate::limits::EXPORT_SYMBOLS;
use crate::present::NumberView;

/// A path takes twice its mean number of silent steps with a chance of at most a half. So after this
/// many times the mean, what is left is below a float's last digit.
const SWEEPS_PER_STEP: f64 = 2.0 * 60.0;
const MOST_SWEEPS: f64 = 100_000.0;

impl Listing<'_> {
    fn of_nothing(&self) -> Decoding {
        Decoding::new(self.model.clone(), Vec::new().into())
            .expect("the empty sequence suits any model")
    }

    /// The silent states, each after those that lead into it.
    pub(super) fn silent_order(&self) -> Vec<StateId> {
        if !self.model.draft().has_silent_states() {
            return Vec::new();
        }
        let schedule = Schedule::new(&self.of_nothing(), Algorithm::Forward, false);
        let silent = schedule.order_in_column().iter().filter(|&&node| !self.model.emits(node));
        silent.filter_map(|node| node.state()).collect()
    }

    /// How often the silent states have to be filled for the laps of their cycles to add up.
    pub(super) fn sweeps(&self) -> f64 {
        let decoding = self.of_nothing();
        let steps = |state: StateId| {
            let cycle = self.model.cycle_of(state).unwrap_or_default().iter();
            let visits = cycle.filter_map(|&to| decoding.laps(state, to, Arithmetic::Wide));
            visits.map(|laps| laps.total.wide().to_f64()).sum::<f64>()
        };
        (SWEEPS_PER_STEP * self.silent_order().into_iter().map(steps).fold(1.0, f64::max)).ceil()
    }

    /// What a reader should know about this listing of a table, if there is anything.
    pub fn note(&self, wanted: NumberView) -> Option<&'static str> {
        let has_silent = self.model.draft().has_silent_states();
        let sums = self.routine != Routine::Table(Algorithm::Viterbi)
            && self.routine != Routine::Table(Algorithm::Posterior);
        match self.language {
            Language::Python | Language::R if self.model.draft().alphabet().is_numbers() => {
                Some(text::ABOUT_DENSITIES)
            }
            Language::R if wanted != self.view => Some(text::NO_FRACTIONS_IN_R),
            _ if self.has_cycles() => Some(text::CYCLES),
            Language::Pseudocode if sums && self.view.log_name().is_some() => {
                Some(text::ABOUT_LOG_SUM)
            }
            Language::Pseudocode => None,
            _ => has_silent.then_some(text::BEGIN_IS_A_STATE),
        }
    }

    /// A program that prints the table of a decoding, or why there is none.
    pub fn table_program(
        &self,
        decoding: &Decoding,
        digits: usize,
    ) -> Result<String, &'static str> {
        let Routine::Table(algorithm) = self.routine else {
            return self.program(&[decoding.sequence()], digits);
        };
        let is_posterior = algorithm == Algorithm::Posterior;
        let table = if is_posterior { Algorithm::Forward } else { algorithm };
        if !decoding.is_whole() || decoding.length() > EXPORT_SYMBOLS {
            return Err(text::TOO_LONG);
        } else if is_posterior && decoding.probability().is_zero() {
            return Err(text::IMPOSSIBLE);
        }
        // Plain floating point is there to be seen failing, but a posterior would divide by its 0.
        let needs_range = self.view == NumberView::Probability
            || (self.view == NumberView::Plain && is_posterior);
        if needs_range && decoding.first_underflow(table).is_some() {
            return Err(text::UNDERFLOWS);
        }
        self.program(&[decoding.sequence()], digits)
    }

    /// A program that prints the routine's result for some sequences, or why there is none.
    pub fn program(&self, sequences: &[&[Symbol]], digits: usize) -> Result<String, &'static str> {
        let symbols = || sequences.iter().copied().flatten();
        let (draft, alphabet) = (self.model.draft(), self.model.draft().alphabet());
        let is_gap = |&symbol: &Symbol| Some(symbol) == alphabet.unobserved();
        let is_code = |symbol: &Symbol| {
            alphabet.is_ambiguous(*symbol) && !alphabet.is_numbers() && !is_gap(symbol)
        };
        let underflows = |row: &[f64]| {
            let mut logs = draft.state_ids().map(|state| draft.ln_density(state, row));
            logs.any(|ln| ln.is_finite() && ln < f64::MIN_POSITIVE.ln())
        };
        let refusal = match too_large_to_lay_out(self.model.draft()) {
            _ if self.language == Language::Pseudocode => Some(text::PSEUDOCODE),
            Some(refusal) => Some(refusal),
            _ if sequences.is_empty() || sequences.iter().any(|x| x.is_empty()) => {
                Some(text::EMPTY)
            }
            _ if symbols().count() > EXPORT_SYMBOLS => Some(text::TOO_LONG),
            _ if self.routine == Routine::Update && symbols().any(is_code) => Some(text::AMBIGUOUS),
            _ if symbols().filter_map(|&symbol| alphabet.row(symbol)).any(underflows) => {
                Some(text::OUTLIER)
            }
            _ if self.has_cycles() && self.view == NumberView::Fraction => {
                Some(text::CYCLES_IN_FRACTIONS)
            }
            _ => (self.has_cycles() && self.sweeps() > MOST_SWEEPS).then_some(text::LONG_CYCLES),
        };
        refusal.map_or(Ok(()), Err)?;
        let sections: &[&str] = match self.routine {
            Routine::Table(Algorithm::Viterbi) => &["show", "viterbi", "run viterbi"],
            Routine::Table(Algorithm::Forward) => {
                &["show", "forward", "run forward", "print total"]
            }
            Routine::Table(Algorithm::Backward) if self.view == NumberView::Scaled => {
                &["show", "forward", "backward", "run backward", "print total"]
            }
            Routine::Table(Algorithm::Backward) => {
                &["show", "backward", "run backward", "print total"]
            }
            Routine::Table(_) => &["show", "forward", "backward", "posterior", "run posterior"],
            Routine::Update => &["forward", "backward", "update", "run update"],
        };
        let listing = Self { has_gaps: symbols().any(is_gap), ..*self };
        let densities = alphabet.is_numbers().then_some(&"densities");
        let code = ["helpers"].iter().chain(densities).chain(sections).map(|name| {
            let lines = listing.section(name).into_iter().filter(|line| !line.is_pseudocode);
            lines
                .map(|line| format!("{}{}\n", " ".repeat(line.indent), line.text))
                .collect::<String>()
        });
        let body =
            [self.data(sequences, digits)].into_iter().chain(code).collect::<Vec<_>>().join("\n");
        let imports =
            [("math.", "import math\n\n"), ("Fraction(", "from fractions import Fraction\n\n")];
        let needed = imports
            .iter()
            .filter(|(name, _)| self.language == Language::Python && body.contains(name));
        Ok(needed.map(|(_, line)| *line).collect::<String>() + &body)
    }
}
