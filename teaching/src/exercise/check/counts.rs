//! Checking what a round of Baum-Welch gives: ξ, expected counts, or the updated model.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use trellis_engine::formats::read_model;
use trellis_engine::limits::CHECKED_BYTES;
use trellis_engine::model::{Draft, Node, Parameter, StateId};
use trellis_engine::tables::Decoding;

use super::count_layouts::{self, Item, Order};
use super::numbers::Numbers;
use super::written::{Written, number};
use super::{CheckError, Finding};
use crate::exercise::division::{count_name, target_name};
use crate::exercise::expected::Count;
use crate::exercise::judge::{Earlier, Judgement, NumberKey};
use crate::exercise::marking::Key;
use crate::exercise::round::count_key;
use crate::exercise::sheet::column_heading;
use crate::exercise::{Blank, Entry, Mark, Mistake, Round, Table, Verdict, text};
use crate::limits::{CHECKED_STATES, CHECKED_TERMS};
use crate::present::{Format, Formulas, Notation, NumberView, XiTable};

/// Each way to read the text is tried on so many numbers.
const TRIAL_NUMBERS: usize = 40;
/// The positions of ξ that are shown around the first wrong one.
const SHOWN_COLUMNS: usize = 8;
/// So many transitions share a table.
const SIDE_BY_SIDE: usize = 4;

/// What is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The chance of each transition at each position.
    Xi,
    /// The expected counts.
    Counts,
    /// The model after one round, without pseudocounts.
    Model,
}

/// How the pasted numbers were read, and how they compare with ours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CountCheck {
    /// Probabilities, or their natural logarithms.
    pub view: NumberView,
    /// Each number as it was pasted, with its verdict.
    pub numbers: Vec<(String, Verdict)>,
    /// Where they were taken to belong. A blank is the index of a number.
    pub tables: Vec<Table>,
    /// The first wrong number, if there is one.
    pub finding: Option<Finding>,
    /// The parameter that it is of, and for ξ its column.
    pub place: Option<(Parameter, Option<usize>)>,
}

struct Judge<'a> {
    decoding: &'a Decoding,
    notation: &'a Notation,
    quantity: Quantity,
    round: Option<Round<'a>>,
    keys: BTreeMap<Item, NumberKey>,
}

impl Judge<'_> {
    fn blank(&self, (parameter, column): Item) -> Blank {
        let Self { decoding, notation, .. } = *self;
        match (&self.round, column, parameter) {
            (Some(round), ..) if self.quantity == Quantity::Model => {
                round.probability(parameter, notation)
            }
            (_, Some(column), Parameter::Transition(Node::State(from), Node::State(to))) => {
                let label = Formulas::new(decoding, notation, NumberView::Probability)
                    .xi((from, to), column);
                Count::within(decoding, parameter, column..=column).blank(label, notation)
            }
            _ => Count::new(decoding, parameter)
                .blank(count_name(parameter, decoding.draft()), notation),
        }
    }

    fn key(&self, item: Item) -> NumberKey {
        match (&self.round, self.quantity) {
            (Some(round), Quantity::Counts) => round.count(item.0).clone(),
            (Some(_), _) if let Key::Number(key) = self.blank(item).key => *key,
            _ => count_key(self.decoding, item.0, item.1),
        }
    }

    fn judge(&mut self, item: Item, written: &Written, view: NumberView) -> Judgement {
        if !self.keys.contains_key(&item) {
            self.keys.insert(item, self.key(item));
        }
        let (Some(answer), Some(key)) = (written.answer, self.keys.get_mut(&item)) else {
            return Judgement::new(Verdict::Wrong, Vec::new(), None);
        };
        key.view = view;
        let judgement = key.judge(answer, &Earlier::default(), &[]);
        // Whoever works by hand has rounded the tables that these numbers come from.
        let is_excused = judgement.clone().for_a_learner().verdict == Verdict::Right;
        if is_excused { judgement.for_a_learner() } else { judgement }
    }

    /// How well an order explains the numbers, by right answers or by known mistakes.
    fn fit(&mut self, placed: &[(Item, &Written)], view: NumberView) -> usize {
        let points = placed.iter().take(TRIAL_NUMBERS).map(|&(item, written)| {
            match self.judge(item, written, view) {
                judgement if judgement.verdict.earns() || judgement.is_close => 3,
                judgement if judgement.mistakes.is_empty() => 0,
                _ => 2,
            }
        });
        points.sum()
    }
}

/// The numbers of a model file, by the names of its states and symbols.
fn of_model_file(text: &str, draft: &Draft) -> Option<Vec<(Item, Written)>> {
    let theirs = read_model(text).ok()?;
    let node = |node: Node| {
        node.state().map_or(Some(node), |state| {
            theirs.find_state(draft.state(state).name()).map(Node::from)
        })
    };
    let written = |parameter| {
        let value = match parameter {
            Parameter::Transition(from, to) => theirs.transition(node(from)?, node(to)?).clone(),
            Parameter::Emission(state, symbol) => theirs.emission(
                node(state.into())?.state()?,
                theirs.alphabet().find(draft.alphabet().name(symbol))?,
            ),
        };
        Some(((parameter, None), number(value.as_str(), draft)?))
    };
    Round::rows(draft).into_iter().flatten().map(written).collect()
}

fn view_of(placed: &[(Item, &Written)]) -> NumberView {
    let values = || placed.iter().filter_map(|(_, written)| Some(written.answer?.to_f64()));
    let negative = values().filter(|&value| value < 0.0).count();
    if 2 * negative > values().filter(|&value| value != 0.0).count() {
        NumberView::Ln
    } else {
        NumberView::Probability
    }
}

impl CountCheck {
    /// Checks numbers that were pasted in any of the usual orders, which is found by trying.
    pub fn new(
        text: &str,
        decoding: &Decoding,
        quantity: Quantity,
        notation: &Notation,
    ) -> Result<Self, CheckError> {
        Self::allows(decoding, quantity)?;
        if text.len() > CHECKED_BYTES {
            return Err(CheckError::TooLarge);
        }
        let draft = decoding.draft();
        let round = (quantity != Quantity::Xi).then(|| Round::new(std::slice::from_ref(decoding)));
        let mut judge = Judge { decoding, notation, quantity, round, keys: BTreeMap::new() };
        if let Some(file) = of_model_file(text, draft).filter(|_| quantity == Quantity::Model) {
            return Ok(Self::of(
                &mut judge,
                &file.iter().map(|(item, written)| (*item, written)).collect::<Vec<_>>(),
            ));
        }
        let numbers = Numbers::read(text, draft)?;
        let own: Vec<StateId> = draft.state_ids().collect();
        let named = Some(&numbers.named).filter(|named| named.len() == own.len() && **named != own);
        let orders = if quantity == Quantity::Xi {
            count_layouts::of_xi
        } else {
            count_layouts::of_matrices
        };
        let readings = numbers.readings();
        let candidates = readings.iter().flat_map(|written| {
            let place = move |order: Order| {
                order
                    .into_iter()
                    .zip(written)
                    .filter_map(|(item, &written)| Some((item?, written)))
                    .collect::<Vec<_>>()
            };
            named
                .into_iter()
                .chain([&own])
                .flat_map(|states| orders(decoding, states, written.len()))
                .map(place)
        });
        let candidates = candidates.filter(|placed| !placed.is_empty());
        let best = candidates.min_by_key(|placed| Reverse(judge.fit(placed, view_of(placed))));
        let amount = || CheckError::Amount {
            found: readings[0].len(),
            wanted: super::account::wanted(decoding, quantity),
        };
        Ok(Self::of(&mut judge, &best.ok_or_else(amount)?))
    }

    fn allows(decoding: &Decoding, quantity: Quantity) -> Result<(), CheckError> {
        let (draft, alphabet) = (decoding.draft(), decoding.draft().alphabet());
        let states = draft.state_ids().len();
        let terms = states.saturating_mul(states + 2).saturating_mul(decoding.length());
        if states > CHECKED_STATES || !decoding.is_whole() {
            Err(CheckError::LargeCase)
        } else if decoding.probability().is_zero() {
            Err(CheckError::Impossible)
        } else if alphabet.is_numbers() && quantity != Quantity::Xi {
            Err(CheckError::Numbers)
        } else if terms > CHECKED_TERMS {
            Err(CheckError::ManyTerms)
        } else {
            let code = decoding.sequence().iter().find(|&&symbol| alphabet.is_ambiguous(symbol));
            let code = code.filter(|_| quantity != Quantity::Xi);
            code.map_or(Ok(()), |&code| Err(CheckError::Ambiguous(alphabet.name(code).into())))
        }
    }

    fn of(judge: &mut Judge, placed: &[(Item, &Written)]) -> Self {
        let view = view_of(placed);
        let judged: Vec<Judgement> =
            placed.iter().map(|&(item, written)| judge.judge(item, written, view)).collect();
        let wrong = (0..placed.len()).filter(|&index| judged[index].verdict == Verdict::Wrong);
        // However ξ is laid out, its first wrong number is that of the earliest position.
        let first = wrong.min_by_key(|&index| placed[index].0.1);
        let finding = first.map(|index| {
            let others = judged
                .iter()
                .enumerate()
                .filter(|(other, later)| *other != index && !later.is_rough);
            let seen: Vec<Mistake> = others.flat_map(|(_, later)| later.mistakes.clone()).collect();
            let (item, written) = placed[index];
            let key = judge.keys[&item].clone();
            // It has to show where the two numbers part.
            let digits = written.decimal().map_or(0, |(_, digits)| digits).clamp(4, 12) as usize;
            let answer = Format { view, digits }.show_ln(key.right.truth()).text;
            let blank = Blank { answer, key: Key::Number(key.into()), ..judge.blank(item) };
            Finding { index, blank, mark: Mark::of_judgement(judged[index].clone(), &seen) }
        });
        let (place, items) =
            (first.map(|index| placed[index].0), placed.iter().map(|(item, _)| *item));
        let numbers = placed
            .iter()
            .zip(&judged)
            .map(|((_, written), judgement)| (written.text.clone(), judgement.verdict));
        let around = place.and_then(|(_, column)| column).unwrap_or(0);
        Self {
            view,
            numbers: numbers.collect(),
            tables: tables(judge, items.zip(0..).collect(), around),
            finding,
            place,
        }
    }

    /// The right numbers of a small case with one usual mistake among them, as someone might paste them.
    pub fn sample(decoding: &Decoding, quantity: Quantity) -> Option<String> {
        const MOST_NUMBERS: usize = 200;
        Self::allows(decoding, quantity).ok()?;
        let (draft, notation, table) =
            (decoding.draft(), &Notation::default(), XiTable::new(decoding));
        let of_arrow = |&arrow| {
            table
                .columns
                .clone()
                .take(SHOWN_COLUMNS)
                .map(|column| (XiTable::parameter(arrow), Some(column)))
                .collect()
        };
        let rows: Vec<Vec<Item>> = match quantity {
            Quantity::Xi => table.rows.iter().map(of_arrow).collect(),
            _ => Round::rows(draft)
                .into_iter()
                .map(|row| row.into_iter().map(|each| (each, None)).collect())
                .collect(),
        };
        (1..=MOST_NUMBERS).contains(&rows.iter().map(Vec::len).sum()).then_some(())?;
        let round = (quantity != Quantity::Xi).then(|| Round::new(std::slice::from_ref(decoding)));
        let (judge, mut has_slipped) =
            (Judge { decoding, notation, quantity, round, keys: BTreeMap::new() }, false);
        let mut lines = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let mut line = match row[0] {
                (parameter, Some(_)) => draft.parameter_name(parameter),
                (parameter, None) => draft.node_name(parameter.node()).into(),
            };
            for &item in row {
                let blank = judge.blank(item);
                let slip = blank.usual_slip().filter(|_| index > 0 && !has_slipped);
                has_slipped |= slip.is_some();
                let wrong = slip
                    .map(|ln| Format { view: NumberView::Probability, digits: 4 }.show_ln(ln).text);
                line += &format!("\t{}", wrong.unwrap_or(blank.answer));
            }
            lines.push(line);
        }
        has_slipped.then(|| lines.join("\n"))
    }
}

/// The numbers in tables: ξ `around` a column, or the transitions and the emissions.
fn tables(judge: &Judge, indices: BTreeMap<Item, usize>, around: usize) -> Vec<Table> {
    let (decoding, draft) = (judge.decoding, judge.decoding.draft());
    let entry = |item: Item| indices.get(&item).map_or(Entry::Empty, |&index| Entry::Blank(index));
    let is_used =
        |(_, entries): &(String, Vec<Entry>)| entries.iter().any(|entry| *entry != Entry::Empty);
    if let Some((first, last)) = indices
        .keys()
        .filter_map(|item| item.1)
        .min()
        .zip(indices.keys().filter_map(|item| item.1).max())
    {
        let start = around
            .saturating_sub(SHOWN_COLUMNS / 2)
            .min((last + 1).saturating_sub(SHOWN_COLUMNS))
            .max(first);
        let columns = start..(start + SHOWN_COLUMNS).min(last + 1);
        let mut parameters: Vec<Parameter> = indices.keys().map(|item| item.0).collect();
        parameters.dedup();
        // Positions run down, since a list can scroll without cutting a number. A table for each state
        // that is left keeps the columns few.
        let groups = parameters
            .chunk_by(|one, other| one.node() == other.node() || parameters.len() <= SIDE_BY_SIDE);
        let table = |group: &[Parameter]| {
            let row = |column| {
                (
                    column_heading(decoding, column),
                    group.iter().map(|&each| entry((each, Some(column)))).collect(),
                )
            };
            let headings = group.iter().map(|&each| draft.parameter_name(each)).collect();
            Table::new(text::XI_AS_READ, headings, columns.clone().map(row))
        };
        return groups.map(table).collect();
    }
    let (transitions, emissions): (Vec<_>, Vec<_>) =
        Round::rows(draft).into_iter().partition(|row| matches!(row[0], Parameter::Transition(..)));
    let matrix = |(rows, captions): (Vec<Vec<Parameter>>, [&str; 2])| {
        let row = |row: &Vec<Parameter>| {
            (
                draft.node_name(row[0].node()).to_owned(),
                row.iter().map(|&each| entry((each, None))).collect(),
            )
        };
        let headings = rows.first()?.iter().map(|&each| target_name(each, draft)).collect();
        let caption = captions[usize::from(judge.quantity == Quantity::Model)];
        Some(Table::new(caption, headings, rows.iter().map(row).filter(is_used)))
            .filter(|table| !table.rows.is_empty())
    };
    [transitions, emissions].into_iter().zip(text::EXPECTED).filter_map(matrix).collect()
}
