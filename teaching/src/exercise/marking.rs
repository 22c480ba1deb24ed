//! Marking: an answer is compared with the right calculation, and with each mistaken one.
//!
//! Both are worked from the true earlier numbers and from the learner's own, so that a slip which is
//! carried on correctly costs once.

use super::answer::{Answer, Reading};
use super::blank::LOGS;
use super::calculation::{Calculation, Span};
use super::{Blank, Exercise, Mistake, text};
use crate::present::NumberView;

// How much rounding can hide in an answer with two, three and four significant digits.
const TWO_DIGITS: f64 = 0.052;
const THREE_DIGITS: f64 = 0.0052;
const FOUR_DIGITS: f64 = 0.00052;
/// What rounding on the way may add: 0.167 for 1/6 a few times, or logarithms to two places.
const SLACK: f64 = 0.006;
const LOG_SLACK: f64 = 0.011;

/// How an answer stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing was written.
    Empty,
    /// It is no number, or no state.
    Unreadable,
    /// It has too few digits to tell.
    TooRough,
    /// It is right.
    Right,
    /// It follows correctly from an earlier slip.
    Carried,
    /// It is wrong.
    Wrong,
}

impl Verdict {
    /// Whether it earns its point.
    pub fn earns(self) -> bool {
        matches!(self, Self::Right | Self::Carried)
    }
}

/// A verdict, with its reasons.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// How the answer stands.
    pub verdict: Verdict,
    /// The known mistakes that give this answer, the likeliest first.
    pub mistakes: Vec<Mistake>,
    /// What to tell the learner. It never gives the answer away.
    pub feedback: String,
}

impl Mark {
    pub(super) fn new(verdict: Verdict, mut mistakes: Vec<Mistake>) -> Self {
        mistakes.dedup();
        Self { feedback: text::feedback(verdict, &mistakes), verdict, mistakes }
    }

    fn unreadable(feedback: String) -> Self {
        Self { verdict: Verdict::Unreadable, mistakes: Vec::new(), feedback }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Key {
    Number(Box<NumberKey>),
    Choice(ChoiceKey),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct NumberKey {
    pub view: NumberView,
    pub right: Calculation,
    pub slips: Vec<(Mistake, Calculation)>,
    /// Whether 0 is right too, because the table is in floating point and loses this cell.
    pub underflows: bool,
}

/// A choice among states. Each list of indices has all that tie.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct ChoiceKey {
    pub names: Vec<String>,
    pub truth: Case,
    /// What follows from each choice in the blank before, if this one depends on it.
    pub after: Vec<Case>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Case {
    pub right: Vec<usize>,
    pub slips: Vec<(Mistake, Vec<usize>)>,
}

/// The answers so far, by blank.
#[derive(Default)]
pub(super) struct Earlier {
    /// Those that are right, each from its true value to its rounded one.
    pub right: Vec<Option<Span>>,
    /// The same, and the wrong ones too.
    pub own: Vec<Option<Span>>,
    /// The last choice, and whether it was right.
    choice: Option<(usize, bool)>,
}

impl Earlier {
    pub fn note(&mut self, blank: usize, verdict: Verdict, truth: f64, ln: f64) {
        let size = self.own.len().max(blank + 1);
        self.right.resize(size, None);
        self.own.resize(size, None);
        if matches!(verdict, Verdict::Right | Verdict::TooRough) {
            self.right[blank] = Some(Span::at(truth).including(ln));
        }
        self.own[blank] = self.right[blank].or(Some(Span::at(ln)));
    }
}

impl NumberKey {
    /// The closest explanation wins: an exact mistake comes before a right answer with slack.
    pub fn judge(&self, answer: Answer, earlier: &Earlier) -> (Verdict, Vec<Mistake>) {
        if self.underflows && answer.is_zero() {
            return (Verdict::Right, Vec::new());
        }
        let Some(reading) = answer.reading(self.view) else {
            return (Verdict::Wrong, self.other_forms(answer, earlier));
        };
        let sound = |span: Span, slack: f64| {
            let ways = [(Verdict::Right, &earlier.right), (Verdict::Carried, &earlier.own)];
            let found = ways.into_iter().find(|(_, from)| self.right.span(from).meets(span, slack));
            found.map(|(verdict, _)| verdict)
        };
        let slips = |span: Span, slack: f64| -> Vec<Mistake> {
            let gives = |slip: &Calculation| {
                let changes = |from: &[_]| !slip.span(from).eq(&self.right.span(from));
                [&earlier.right, &earlier.own]
                    .iter()
                    .any(|from| slip.span(from).meets(span, slack) && changes(from))
            };
            self.slips.iter().filter(|(_, slip)| gives(slip)).map(|(mistake, _)| *mistake).collect()
        };
        let spread = reading.spread();
        let within = |most: f64| if spread <= most { reading.span } else { Span::at(reading.ln) };
        let slack = if self.view.log_name().is_some() { LOG_SLACK } else { SLACK };

        if let Some(verdict) = sound(within(THREE_DIGITS), 0.0) {
            return (verdict, Vec::new());
        }
        let exact = slips(within(FOUR_DIGITS), 0.0);
        if !exact.is_empty() {
            return (Verdict::Wrong, exact);
        }
        let near = slips(within(TWO_DIGITS), slack);
        let is_telling = spread <= THREE_DIGITS || (spread <= TWO_DIGITS && near.is_empty());
        match sound(reading.span, if spread <= TWO_DIGITS { slack } else { 0.0 }) {
            Some(verdict) if is_telling => (verdict, Vec::new()),
            Some(_) => (Verdict::TooRough, Vec::new()),
            None => {
                let closer = Some(slips(within(TWO_DIGITS), 0.0)).filter(|found| !found.is_empty());
                (
                    Verdict::Wrong,
                    [self.other_forms(answer, earlier), closer.unwrap_or(near)].concat(),
                )
            }
        }
    }

    /// The ways in which an answer is the right number in another form.
    fn other_forms(&self, answer: Answer, earlier: &Earlier) -> Vec<Mistake> {
        let mut forms = Vec::new();
        if self.view.log_name().is_some() {
            forms.push((Mistake::ProbabilityForLog, answer.reading(NumberView::Probability)));
            forms.push((Mistake::LogSign, answer.negated().reading(self.view)));
            forms.extend(LOGS.map(|view| (Mistake::WrongLogBase, answer.reading(view))));
        } else if answer.reading(self.view).is_none() {
            forms.extend(LOGS.map(|view| (Mistake::LogForProbability, answer.reading(view))));
        }
        let right = self.right.span(&earlier.right);
        let fits = |reading: Reading| reading.spread() < 0.12 && right.meets(reading.span, SLACK);
        forms.retain(|(_, reading)| reading.is_some_and(fits));
        forms.into_iter().map(|(mistake, _)| mistake).collect()
    }
}

impl ChoiceKey {
    fn mark(&self, answer: &str, earlier: &mut Earlier) -> Mark {
        let before = earlier.choice.take();
        let find =
            |same: fn(&str, &str) -> bool| self.names.iter().position(|name| same(name, answer));
        let Some(choice) = find(str::eq).or_else(|| find(str::eq_ignore_ascii_case)) else {
            return Mark::unreadable(text::no_such_state(&self.names));
        };
        let own = before.and_then(|(state, was_right)| Some((self.after.get(state)?, was_right)));
        let (case, was_right) = own.unwrap_or((&self.truth, true));
        let verdict = match (case.right.contains(&choice), was_right) {
            (true, true) => Verdict::Right,
            (_, false) if self.truth.right.contains(&choice) => Verdict::Right,
            (true, false) => Verdict::Carried,
            (false, _) => Verdict::Wrong,
        };
        earlier.choice = Some((choice, verdict == Verdict::Right));
        let slips =
            case.slips.iter().filter(|(_, found)| found.contains(&choice) && !verdict.earns());
        let mut mark = Mark::new(verdict, slips.map(|(mistake, _)| *mistake).collect());
        if verdict == Verdict::Right && case.right.len() > 1 {
            mark.feedback = text::RIGHT_WITH_TIE.into();
        } else if verdict == Verdict::Wrong && mark.mistakes.is_empty() {
            mark.feedback = text::WRONG_STATE.into();
        }
        mark
    }
}

impl Blank {
    /// Marks an answer to this blank alone.
    pub fn mark(&self, answer: &str) -> Mark {
        self.mark_after(0, answer, &mut Earlier::default())
    }

    fn mark_after(&self, index: usize, answer: &str, earlier: &mut Earlier) -> Mark {
        let key = match &self.key {
            _ if answer.trim().is_empty() => {
                earlier.choice = None;
                return Mark::new(Verdict::Empty, Vec::new());
            }
            Key::Choice(key) => return key.mark(answer.trim(), earlier),
            Key::Number(key) => key,
        };
        let answer = match Answer::read(answer) {
            Ok(answer) => answer,
            Err(error) => return Mark::unreadable(error.to_string()),
        };
        let (verdict, mistakes) = key.judge(answer, earlier);
        if let Some(reading) = answer.reading(key.view) {
            earlier.note(index, verdict, key.right.truth(), reading.ln);
        }
        Mark::new(verdict, mistakes)
    }
}

impl Exercise {
    /// Marks the answers, which are in the order of the blanks. Any that are missing are empty.
    pub fn mark(&self, answers: &[impl AsRef<str>]) -> Vec<Mark> {
        let (mut earlier, mut paid_for) = (Earlier::default(), Vec::new());
        let mark = |(index, blank): (usize, &Blank)| {
            let answer = answers.get(index).map_or("", AsRef::as_ref);
            let mark = blank.mark_after(index, answer, &mut earlier);
            if let Some(&again) = mark.mistakes.iter().find(|mistake| paid_for.contains(*mistake)) {
                return Mark::new(Verdict::Carried, vec![again]);
            }
            paid_for.extend(mark.mistakes.first().copied().filter(|mistake| mistake.is_lasting()));
            mark
        };
        self.blanks.iter().enumerate().map(mark).collect()
    }
}
