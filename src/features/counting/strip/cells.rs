//! A page of symbols, each with its label, and the silent moves between them.

use std::ops::Range;

use trellis_engine::model::{Draft, Node, Symbol};
use trellis_engine::train::{CountingStep, Label};
use trellis_state::workspace::{Known, Spot};

/// The symbol that a move passes, or that a silent one comes after.
pub fn spot_of(step: &CountingStep) -> Spot {
    (step.record, step.position.saturating_sub(1))
}

/// Numbers the symbols of all the sequences in one run, from 0.
pub struct Numbering {
    /// Where each sequence starts, and last where they all end.
    starts: Vec<usize>,
}

impl Numbering {
    pub fn new(known: &Known) -> Self {
        let mut starts = vec![0];
        known
            .sequences
            .iter()
            .for_each(|own| starts.push(starts[starts.len() - 1] + own.sequence.len()));
        Self { starts }
    }

    pub fn total(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    pub fn number(&self, (record, index): Spot) -> usize {
        (self.starts.get(record).unwrap_or(&0) + index).min(self.total().saturating_sub(1))
    }

    pub fn spot(&self, number: usize) -> Spot {
        let number = number.min(self.total().saturating_sub(1));
        let record =
            self.starts[1..].partition_point(|&end| end <= number).min(self.starts.len() - 2);
        (record, number - self.starts[record])
    }
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub spot: Spot,
    /// A silent move has none.
    pub symbol: Option<Symbol>,
    /// The node, where the path has been followed and is known. Otherwise there is only the label.
    pub node: Option<Node>,
    pub label: Label,
    /// The move, with its step's number.
    pub step: Option<(usize, CountingStep)>,
}

/// The cells of some symbols, a row for each sequence.
pub fn rows(
    known: &Known,
    numbering: &Numbering,
    page: Range<usize>,
    draft: &Draft,
) -> Vec<Vec<Cell>> {
    if page.is_empty() {
        return Vec::new();
    }
    let (first, last, steps) =
        (numbering.spot(page.start), numbering.spot(page.end - 1), known.steps());
    let row = |record: usize| -> Vec<Cell> {
        let own = &known.sequences[record];
        let start = if record == first.0 { first.1 } else { 0 };
        let end = if record == last.0 { last.1 + 1 } else { own.sequence.len() };
        let labels = own.labels.by_symbol(end, draft);
        if steps.is_empty() {
            let symbols = own.sequence.symbols(start..end);
            let cell = |(index, &symbol): (usize, &Symbol)| Cell {
                spot: (record, index),
                symbol: Some(symbol),
                node: None,
                label: labels[index],
                step: None,
            };
            return (start..).zip(symbols.iter()).map(cell).collect();
        }
        let [from, to] =
            [start, end].map(|index| steps.partition_point(|step| spot_of(step) < (record, index)));
        let cell = |index: usize| {
            let (step, spot) = (steps[index], spot_of(&steps[index]));
            Cell {
                spot,
                symbol: step.symbol,
                node: step.node,
                label: labels[spot.1],
                step: Some((index + 1, step)),
            }
        };
        (from..to).map(cell).collect()
    };
    (first.0..=last.0).map(row).filter(|row| !row.is_empty()).collect()
}
