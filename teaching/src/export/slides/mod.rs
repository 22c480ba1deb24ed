//! A whole run as slides: what each step shows.

mod beamer;

use trellis_engine::model::Draft;
use trellis_engine::number::grouped;
use trellis_engine::pair::{PairCell, PairSchedule, PairStep, PairTables};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Schedule, Step};

use super::pair::PairMoment;
use super::sheet::{HEADING_CHARS, Medium, Sheet, View, equation};
use super::table::Moment;
use super::text;
use crate::limits::EXPORT_STEPS;
use crate::present::{Formulas, Math, Role, Worked, WorkedTerm};

/// The formula has the numbers of up to so many terms. Of more, the largest are listed.
const TERMS_IN_FORMULA: usize = 2;
const LISTED_TERMS: usize = 4;

/// A step's title, and its sentence.
pub type Words = (String, String);

/// A run that is too long for slides.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "This run has {} steps, and the limit for slides is {EXPORT_STEPS}. Use a shorter sequence.",
    grouped(*.0)
)]
pub struct TooManySteps(usize);

/// Every step of a run, from the empty table on.
#[derive(Clone, Debug, PartialEq)]
pub struct Slides(Vec<Slide>);

#[derive(Clone, Debug, PartialEq)]
struct Slide {
    sheet: Sheet,
    words: Words,
    lines: Vec<Math>,
}

impl Slides {
    /// Refuses a run whose last step has too high a number.
    pub fn check(last: usize) -> Result<(), TooManySteps> {
        if last > EXPORT_STEPS { Err(TooManySteps(last)) } else { Ok(()) }
    }

    /// The slides of one table. `words` is given each step with its cell and the explanation, which
    /// in the traceback is that of the cell which points to it.
    pub fn of_table(
        decoding: &Decoding,
        algorithm: Algorithm,
        view: View,
        words: impl Fn(Step, Option<(Cell, &Explanation)>) -> Words,
    ) -> Result<Self, TooManySteps> {
        let last = Schedule::new(decoding, algorithm, view.column_zero).last();
        Self::check(last)?;
        let slide = |number: usize| {
            let moment = Moment::new(decoding, algorithm, view.at(number));
            let Moment { formulas, step, .. } = moment;
            let about = moment.current.zip(moment.explanation.as_ref());
            let lines = match (step, about) {
                (Step::Trace(_), Some((earlier, later))) => {
                    vec![formulas.trace(later.cell, earlier)]
                }
                (_, Some((_, explanation))) => {
                    let worked = formulas.work(explanation, moment.format.digits);
                    worked_lines(worked, algorithm, &formulas, decoding.draft())
                }
                (Step::Done, None) => closing_lines(&moment),
                (_, None) => Vec::new(),
            };
            Slide { sheet: moment.sheet(Medium::Slide), words: words(step, about), lines }
        };
        Ok(Self((0..=last).map(slide).collect()))
    }

    /// The slides of a pair's Viterbi, forward or backward tables. `words` is given each step with
    /// its cell and its explanation.
    pub fn of_pair(
        tables: &PairTables,
        algorithm: Algorithm,
        view: View,
        words: impl Fn(PairStep, Option<PairCell>, Option<&Explanation>) -> Words,
    ) -> Result<Self, TooManySteps> {
        let last = PairSchedule::new(tables, algorithm).last();
        Self::check(last)?;
        let slide = |number: usize| {
            let moment = PairMoment::new(tables, algorithm, view.at(number));
            let explanation = moment.explanation.as_ref();
            let worked = explanation.map(|each| moment.formulas.work(each, moment.format.digits));
            Slide {
                sheet: moment.sheet(Medium::Slide),
                words: words(moment.step, moment.current, explanation),
                lines: worked.map(|worked| equation_lines(worked).collect()).unwrap_or_default(),
            }
        };
        Ok(Self((0..=last).map(slide).collect()))
    }
}

/// The formula, and under it the numbers. A value alone stays on the formula's line.
fn equation_lines(Worked { formula, mut stages, .. }: Worked) -> impl Iterator<Item = Math> {
    let numbers = (stages.len() > 1).then(|| Math::Row(std::mem::take(&mut stages)));
    [Math::Row([formula].into_iter().chain(stages).collect())].into_iter().chain(numbers)
}

fn worked_lines(
    worked: Worked,
    algorithm: Algorithm,
    formulas: &Formulas,
    draft: &Draft,
) -> Vec<Math> {
    let mut terms = worked.terms.clone();
    terms.sort_by(|a, b| b.size.total_cmp(&a.size));
    let term = |WorkedTerm { term, factors, product, .. }: &WorkedTerm| {
        let name = text::shortened(draft.node_name(term.cell.node), HEADING_CHARS);
        let mut row = vec![Math::Name(format!("{name}: "))];
        for (index, (factor, shown)) in term.factors.iter().zip(factors).enumerate() {
            row.extend(
                (index > 0).then(|| Math::Operator(formulas.operator(factor.divides(), "×"))),
            );
            let mut number = Math::Number(shown.text.clone());
            if index > 0 && shown.text.starts_with('−') {
                number = Math::Row(vec![Math::Operator("("), number, Math::Operator(")")]);
            }
            row.push(Math::Marked(
                Role::of(factor.source, algorithm),
                Vec::new(),
                Box::new(number),
            ));
        }
        [equation(Math::Row(row), product), Math::Operator(";")]
    };
    let mut listed: Vec<Math> = terms.iter().take(LISTED_TERMS).flat_map(term).collect();
    if terms.len() > LISTED_TERMS {
        listed.push(Math::Operator("⋯"));
    } else {
        listed.pop();
    }
    let is_listed = terms.len() > TERMS_IN_FORMULA && algorithm != Algorithm::Posterior;
    equation_lines(worked).chain(is_listed.then_some(Math::Row(listed))).collect()
}

/// The best path after Viterbi, and P(x) after any table.
fn closing_lines(Moment { decoding, algorithm, format, formulas, .. }: &Moment) -> Vec<Math> {
    let best = decoding.best_path().filter(|_| *algorithm == Algorithm::Viterbi);
    let path = best.filter(|_| decoding.is_whole()).map(|best| {
        let names = best.states().iter().flat_map(|&state| {
            let name = text::shortened(decoding.draft().state(state).name(), HEADING_CHARS);
            [Math::Operator(";"), Math::Name(name)]
        });
        Math::Row(
            [Math::Name(format!("{}: ", text::PATH))].into_iter().chain(names.skip(1)).collect(),
        )
    });
    let total = decoding.result(Algorithm::Forward, format.view.arithmetic());
    path.into_iter().chain([equation(formulas.total(), &format.show(&total))]).collect()
}
