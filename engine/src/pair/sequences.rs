use super::pointers::Pointers;
use super::recurrence::forward;
use super::weights::Weights;
use super::{PairCell, PairError, PairModel, PairState, kernel};
use crate::formats::split_records;
use crate::job::{Job, Pace};
use crate::limits::{PAIR_EXACT_LENGTH, PAIR_LENGTH, PAIR_TABLE_CELLS};
use crate::model::{Draft, Probability, Sequence};
use crate::number::{Exact, Max, Wide};

/// Bits in the denominator of a table's last cell, past which fractions are too slow.
const EXACT_BITS: usize = 3_000;

/// Two sequences and a model that can be computed with.
#[derive(Clone, Debug)]
pub struct Pair {
    pub(super) model: PairModel,
    pub(super) draft: Draft,
    pub(super) x: Sequence,
    pub(super) y: Sequence,
    pub(super) weights: Weights<Wide>,
    pub(super) is_exact: bool,
}

fn read_one(model: &PairModel, sequence: char, text: &str) -> Result<Sequence, PairError> {
    let records = split_records(text, model.alphabet());
    let [record] = &records[..] else { return Err(PairError::Records(sequence, records.len())) };
    let symbols = record.read(model.alphabet()).map_err(|error| PairError::Symbol {
        sequence,
        position: error.position,
        found: error.found,
        expected: model.expected(),
    })?;
    if symbols.len() > PAIR_LENGTH {
        return Err(PairError::TooLong(sequence, symbols.len()));
    }
    Ok(symbols)
}

impl Pair {
    /// Reads each sequence from plain text or one FASTA record. Either can be empty.
    pub fn read(model: &PairModel, x: &str, y: &str) -> Result<Self, PairError> {
        let (draft, x, y) = (model.draft()?, read_one(model, 'x', x)?, read_one(model, 'y', y)?);
        let bits = |table: &[Probability]| {
            Exact::common_denominator_bits(table.iter().map(Probability::exact), EXACT_BITS)
        };
        let column_bits = || bits(&model.transitions) + bits(&model.p).max(bits(&model.q));
        let is_exact = x.len().max(y.len()) <= PAIR_EXACT_LENGTH
            && (x.len() + y.len() + 1) * column_bits() <= EXACT_BITS;
        let weights = Weights::new(model, &draft);
        Ok(Self { model: model.clone(), draft, x, y, weights, is_exact })
    }

    /// The model.
    pub fn model(&self) -> &PairModel {
        &self.model
    }

    /// The lengths of x and y.
    pub fn lengths(&self) -> (usize, usize) {
        (self.x.len(), self.y.len())
    }

    /// Whether its tables are small enough to hold whole, and quick enough to wait for.
    pub fn is_short(&self) -> bool {
        self.cells() <= PAIR_TABLE_CELLS
    }

    /// The symbols of x and y that a cell's state emits there. A gap has none.
    pub fn column(&self, PairCell { state, i, j }: PairCell) -> [Option<&str>; 2] {
        [(&self.x, i, PairState::Y), (&self.y, j, PairState::X)].map(|(sequence, at, gap)| {
            let symbol = sequence.get(at.checked_sub(1)?).filter(|_| state != gap)?;
            Some(self.model.alphabet().name(*symbol))
        })
    }

    /// The alignment that a path means: x and y with their gaps, and the states.
    pub fn rows(&self, path: &[PairState]) -> [String; 3] {
        let row = |which: usize| {
            PairCell::along(path).map(|cell| self.column(cell)[which].unwrap_or("-")).collect()
        };
        [row(0), row(1), path.iter().map(|state| state.name()).collect()]
    }

    /// The first of the best alignments, unless all have probability 0. It takes time and one byte
    /// for each pair of positions.
    pub fn best_path(&self) -> Job<'_, Option<Vec<PairState>>> {
        Job::new(self.cells(), |pace| async move { self.pointers(&pace).await.paths(1).pop() })
    }

    pub(super) fn cells(&self) -> usize {
        (self.x.len() + 1) * (self.y.len() + 1)
    }

    /// Viterbi's pointers. Fractions decide the ties where they can, and else the kernel does.
    pub(super) async fn pointers(&self, pace: &Pace) -> Pointers {
        if !self.is_exact {
            return kernel::pointers(&self.weights, &self.x, &self.y, pace).await;
        }
        let weights = Weights::<Exact>::new(&self.model, &self.draft);
        Pointers::of_table(&weights, &forward::<Max, _>(&weights, &self.x, &self.y))
    }
}
