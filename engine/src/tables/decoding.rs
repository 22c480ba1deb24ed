use std::ops::{Range, RangeInclusive};
use std::sync::OnceLock;

use super::excerpt::Stretch;
use super::far_out::check_densities;
use super::table::Table;
use super::weights::{Silent, Weights};
use super::{Algorithm, BestPath, Cell, Excerpt, Impossibility, recurrence};
use crate::genome::LongSequence;
use crate::limits;
use crate::model::{Draft, Model, Node, Sequence, StateId, Symbol};
use crate::number::{
    Arithmetic, Exact, IntoValue, Max, Number, Semiring, Sum, Value, Wide, grouped,
};

/// Why a model and a sequence have no tables.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum DecodingError {
    #[error(
        "The sequence has {} symbols, and the limit for this model is {}. Use a shorter stretch.",
        grouped(*length), grouped(*most)
    )]
    TooLong { length: usize, most: usize },
    #[error(
        "Gaps of N cut the sequence into {} stretches, and the limit for this model is {}. \
         Use a part of it, or a copy whose repeats are in lower case rather than masked with N.",
        grouped(*count), grouped(*most)
    )]
    TooManyGaps { count: usize, most: usize },
    #[error("The sequence was read with another alphabet. Read it again with the model’s.")]
    OtherAlphabet,
    #[error("The excerpt was made with another model. Make it again with this one.")]
    OtherModel,
    #[error(
        "The numbers lie too far from what the state {state} emits for their densities to be worked \
         with, most of all {found} at position {}. Check their unit, or write ? for what is no measurement.",
        grouped(*position)
    )]
    FarOut { position: usize, found: String, state: String },
    #[error("{0}")]
    Impossible(Impossibility),
}

/// The three tables in one kind of number, each filled when it is first asked for.
#[derive(Debug)]
pub(super) struct Tables<N> {
    model: Model,
    pub x: Stretch,
    pub weights: Weights<N>,
    silent_sums: OnceLock<Vec<Silent<N>>>,
    viterbi: OnceLock<Table<N>>,
    forward: OnceLock<Table<N>>,
    backward: OnceLock<Table<N>>,
}

impl<N: Number> Tables<N> {
    fn new(model: &Model, x: &Stretch) -> Self {
        Self {
            model: model.clone(),
            x: x.clone(),
            weights: Weights::new(model),
            silent_sums: OnceLock::new(),
            viterbi: OnceLock::new(),
            forward: OnceLock::new(),
            backward: OnceLock::new(),
        }
    }

    fn silent_sums(&self) -> &[Silent<N>] {
        self.silent_sums.get_or_init(|| Silent::blocks::<Sum>(&self.model))
    }

    pub fn viterbi(&self) -> &Table<N> {
        self.viterbi.get_or_init(|| {
            let silent = Silent::blocks::<Max>(&self.model);
            recurrence::forward::<Max, N>(&self.weights, &silent, &self.x.symbols)
        })
    }

    pub fn forward(&self) -> &Table<N> {
        self.forward.get_or_init(|| {
            recurrence::forward::<Sum, N>(&self.weights, self.silent_sums(), &self.x.symbols)
        })
    }

    pub fn backward(&self) -> &Table<N> {
        self.backward.get_or_init(|| {
            recurrence::backward(&self.weights, self.silent_sums(), &self.x.symbols)
        })
    }

    pub fn get(&self, algorithm: Algorithm, cell: Cell) -> Option<N> {
        match algorithm {
            Algorithm::Viterbi => Some(self.viterbi().get(cell).clone()),
            Algorithm::Forward => Some(self.forward().get(cell).clone()),
            Algorithm::Backward => Some(self.backward().get(cell).clone()),
            Algorithm::Posterior => {
                let (f, b) = (self.forward(), self.backward());
                f.get(cell).times(b.get(cell)).over(&f.result)
            }
        }
    }

    fn cycle_sum(&self, from: StateId, to: StateId) -> Option<N> {
        self.silent_sums().iter().find_map(|block| {
            let place = |state: StateId| block.rows.iter().position(|&row| row == state.into());
            Some(block.within[place(from)?][place(to)?].clone())
        })
    }
}

/// One model run on one sequence. Each table is filled when it is first needed.
///
/// Methods that take a [`Cell`] panic if it is outside its [`columns`](Self::columns), as indexing does.
#[derive(Debug)]
pub struct Decoding {
    pub(super) wide: Tables<Wide>,
    exact: OnceLock<Tables<Exact>>,
    plain: OnceLock<Tables<f64>>,
    exact_limit: OnceLock<usize>,
    pub(super) best: OnceLock<Option<BestPath>>,
    pub(super) excerpt: Option<Excerpt>,
    /// The positions before its own, if it is of one stretch between gaps.
    offset: Option<usize>,
}

impl Decoding {
    /// Pairs a model with a sequence that was read with its alphabet.
    pub fn new(model: Model, sequence: Sequence) -> Result<Self, DecodingError> {
        Self::of_stretch(&model, &Stretch { length: sequence.len(), first: 0, symbols: sequence })
    }

    /// The same for a packed sequence, which can be of numbers.
    pub fn of_sequence(model: &Model, sequence: &LongSequence) -> Result<Self, DecodingError> {
        Self::check_length(model, sequence.len())?;
        if sequence.alphabet() != model.draft().alphabet() {
            return Err(DecodingError::OtherAlphabet);
        }
        let (alphabet, symbols) = sequence.spelt(0..sequence.len());
        Self::new(model.with_rows_of(&alphabet), symbols)
    }

    /// The tables of a few columns of a long sequence, from an excerpt that was made with this model.
    ///
    /// They have cells, explanations, results and the best path. What needs every column, such as the
    /// count of tied paths or the score of a path, is only for a decoding that [`is_whole`](Self::is_whole).
    pub fn of_excerpt(model: &Model, excerpt: &Excerpt) -> Result<Self, DecodingError> {
        let Excerpt { length, first, viterbi, forward, backward, .. } = excerpt;
        let states = model.draft().state_ids().len();
        if [viterbi, forward, backward].iter().any(|edge| !edge.is_empty() && edge.len() != states)
        {
            return Err(DecodingError::OtherModel);
        }
        let (alphabet, symbols) = match model.draft().alphabet() {
            numbers if numbers.is_numbers() => numbers.with_rows(excerpt.numbers.clone()),
            own => {
                (own.clone(), excerpt.codes.iter().map(|&code| Symbol::new(code.into())).collect())
            }
        };
        if symbols.len() != excerpt.codes.len() {
            return Err(DecodingError::OtherModel);
        }
        let model = &model.with_rows_of(&alphabet);
        let mut decoding =
            Self::of_stretch(model, &Stretch { length: *length, first: *first, symbols })?;
        if !decoding.is_whole() {
            let tables = &mut decoding.wide;
            let Tables { weights, x, .. } = &*tables;
            let (best, sums) = (Silent::blocks::<Max>(model), tables.silent_sums());
            let filled = [
                Excerpt::forward_table::<Max>(weights, &best, x, viterbi, excerpt.best),
                Excerpt::forward_table::<Sum>(weights, sums, x, forward, excerpt.total),
                excerpt.backward_table(weights, sums, x),
            ];
            [tables.viterbi, tables.forward, tables.backward] = filled.map(OnceLock::from);
            decoding.excerpt = Some(excerpt.clone());
        }
        Ok(decoding)
    }

    fn of_stretch(model: &Model, x: &Stretch) -> Result<Self, DecodingError> {
        Self::check_length(model, x.symbols.len())?;
        let known = model.draft().alphabet().observable().len();
        if x.symbols.iter().any(|symbol| symbol.index() >= known) {
            return Err(DecodingError::OtherAlphabet);
        }
        let alphabet = model.draft().alphabet();
        if alphabet.is_numbers() {
            if x.symbols.iter().any(|&symbol| !alphabet.is_ambiguous(symbol)) {
                return Err(DecodingError::OtherAlphabet);
            }
            let rows = x.symbols.iter().map(|&symbol| alphabet.row(symbol).unwrap_or_default());
            check_densities(model, rows, x.first)?;
        }
        Ok(Self {
            wide: Tables::new(model, x),
            exact: OnceLock::new(),
            plain: OnceLock::new(),
            exact_limit: OnceLock::new(),
            best: OnceLock::new(),
            excerpt: None,
            offset: None,
        })
    }

    /// Marks it as the decoding of one stretch between gaps, which comes after `offset` positions.
    /// Its columns still count from the stretch's start.
    #[must_use]
    pub fn between_gaps(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// The indices that it covers of the whole sequence, if it is [between gaps](Self::between_gaps).
    pub fn stretch(&self) -> Option<Range<usize>> {
        self.offset.map(|offset| offset..offset + self.length())
    }

    /// A column's position in the whole sequence, which is the number that a reader is shown.
    pub fn position(&self, column: usize) -> usize {
        self.offset.unwrap_or(0) + column
    }

    /// Refuses a sequence that is too long for a model's tables.
    pub fn check_length(model: &Model, length: usize) -> Result<(), DecodingError> {
        let most = limits::CELLS / model.draft().state_ids().len();
        if length > most { Err(DecodingError::TooLong { length, most }) } else { Ok(()) }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.wide.model
    }

    /// The model's names and numbers.
    pub fn draft(&self) -> &Draft {
        self.model().draft()
    }

    /// Whether it has every column, rather than an excerpt.
    pub fn is_whole(&self) -> bool {
        self.wide.x.symbols.len() == self.length()
    }

    /// The columns that it has: 0 to L, unless it is of an excerpt.
    pub fn columns(&self) -> RangeInclusive<usize> {
        let x = &self.wide.x;
        x.first + usize::from(x.first > 0)
            ..=x.last() - if x.last() < x.length { Excerpt::MARGIN } else { 0 }
    }

    /// Those of its columns that have a symbol.
    pub fn positions(&self) -> RangeInclusive<usize> {
        self.wide.x.first + 1..=*self.columns().end()
    }

    /// The symbols at its [`positions`](Self::positions).
    pub fn sequence(&self) -> &[Symbol] {
        &self.wide.x.symbols[..self.columns().end() - self.wide.x.first]
    }

    /// The symbol at a position, from 1.
    pub fn symbol(&self, position: usize) -> Symbol {
        self.wide.x.at(position)
    }

    /// L, the number of symbols, which is also the last column.
    pub fn length(&self) -> usize {
        self.wide.x.length
    }

    /// P(x), the sum over all paths.
    pub fn probability(&self) -> Wide {
        self.wide.forward().result
    }

    /// The cell that holds a table's result.
    pub fn result_cell(&self, algorithm: Algorithm) -> Cell {
        if algorithm == Algorithm::Backward {
            Cell::BEGIN
        } else {
            Cell::new(Node::End, self.length())
        }
    }

    /// The longest sequence that this model can be worked on in fractions without a pause.
    /// Densities have no fractions at all.
    pub fn exact_limit(&self) -> usize {
        if self.draft().alphabet().is_numbers() {
            return 0;
        }
        *self.exact_limit.get_or_init(|| exact_limit(self.model()))
    }

    /// Whether an arithmetic can be used here. Fractions need a short sequence, and scaling needs
    /// columns that are not all 0. Where one cannot, [`Arithmetic::Wide`] is used in its place.
    pub fn supports(&self, arithmetic: Arithmetic) -> bool {
        match arithmetic {
            Arithmetic::Exact => {
                self.is_whole()
                    && self.length() <= limits::EXACT_LENGTH
                    && self.length().max(1) <= self.exact_limit()
            }
            Arithmetic::Scaled => !self.scale_product(Algorithm::Forward, self.length()).is_zero(),
            Arithmetic::Plain => self.is_whole(),
            Arithmetic::Wide => true,
        }
    }

    pub(crate) fn usable(&self, arithmetic: Arithmetic) -> Arithmetic {
        if self.supports(arithmetic) { arithmetic } else { Arithmetic::Wide }
    }

    /// A cell's value. Results and posteriors are the same with scaling as without.
    pub fn value(&self, algorithm: Algorithm, cell: Cell, arithmetic: Arithmetic) -> Value {
        match self.usable(arithmetic) {
            Arithmetic::Exact => self.exact().get(algorithm, cell).into_value(),
            Arithmetic::Plain => self.plain().get(algorithm, cell).into_value(),
            Arithmetic::Scaled
                if algorithm != Algorithm::Posterior && cell != self.result_cell(algorithm) =>
            {
                let value = self.wide.get(algorithm, cell).into_value();
                value.over(&self.divisor(algorithm, cell.column).into())
            }
            Arithmetic::Wide | Arithmetic::Scaled => self.wide.get(algorithm, cell).into_value(),
        }
    }

    /// A table's result: P(x, π*) for Viterbi, and P(x) for forward and backward.
    pub fn result(&self, algorithm: Algorithm, arithmetic: Arithmetic) -> Value {
        self.value(algorithm, self.result_cell(algorithm), arithmetic)
    }

    /// P(π | x) for a path, or a set of paths, whose P(x, π) is `joint`.
    pub fn given_sequence(&self, joint: &Value, arithmetic: Arithmetic) -> Value {
        joint.over(&self.result(Algorithm::Forward, arithmetic))
    }

    /// A cell's natural logarithm: −∞ for 0.
    pub fn ln(&self, algorithm: Algorithm, cell: Cell) -> f64 {
        self.wide.get(algorithm, cell).unwrap_or(Wide::ZERO).ln()
    }

    /// Whether plain floating point has lost a cell that is not really 0.
    pub fn underflows(&self, algorithm: Algorithm, cell: Cell) -> bool {
        self.is_whole()
            && self.plain().get(algorithm, cell).is_none_or(|plain| plain == 0.0)
            && self.ln(algorithm, cell).is_finite()
    }

    /// The first cell, in the order of filling, that plain floating point loses.
    pub fn first_underflow(&self, algorithm: Algorithm) -> Option<Cell> {
        let length = Some(self.length()).filter(|_| self.is_whole())?;
        let columns =
            (0..=length).map(|i| if algorithm == Algorithm::Backward { length - i } else { i });
        let cells = columns.flat_map(|i| self.draft().state_ids().map(move |k| Cell::new(k, i)));
        cells.chain([self.result_cell(algorithm)]).find(|&cell| self.underflows(algorithm, cell))
    }

    pub(super) fn exact(&self) -> &Tables<Exact> {
        self.exact.get_or_init(|| Tables::new(self.model(), &self.wide.x))
    }

    fn plain(&self) -> &Tables<f64> {
        self.plain.get_or_init(|| Tables::new(self.model(), &self.wide.x))
    }

    /// An entry of (I − A)⁻¹ on a silent cycle.
    pub(super) fn cycle_sum(&self, from: StateId, to: StateId, arithmetic: Arithmetic) -> Value {
        match arithmetic {
            Arithmetic::Exact => self.exact().cycle_sum(from, to).into_value(),
            Arithmetic::Plain => self.plain().cycle_sum(from, to).into_value(),
            Arithmetic::Wide | Arithmetic::Scaled => self.wide.cycle_sum(from, to).into_value(),
        }
    }

    /// s₁⋯s_i, which is what the emitting states of column i sum to before scaling. Viterbi has
    /// scales of its own, and the other tables share forward's.
    pub(super) fn scale_product(&self, algorithm: Algorithm, column: usize) -> Wide {
        if column == 0 {
            return Wide::ONE;
        }
        if let Some(excerpt) = self.excerpt.as_ref().filter(|_| column > self.wide.x.last()) {
            return excerpt.all_scales;
        }
        let table =
            if algorithm == Algorithm::Viterbi { self.wide.viterbi() } else { self.wide.forward() };
        Sum::total(self.wide.weights.emitting.iter().map(|&k| table[(k, column)]))
    }

    /// What scaling divides a column by: s₁⋯s_i, or for backward s_{i+1}⋯s_L.
    fn divisor(&self, algorithm: Algorithm, column: usize) -> Wide {
        let so_far = self.scale_product(algorithm, column);
        if algorithm != Algorithm::Backward {
            return so_far;
        }
        self.scale_product(algorithm, self.length()).over(&so_far).unwrap_or(Wide::ZERO)
    }
}

/// Fractions grow by the common denominator with every factor, and adding two costs about the
/// square of their size. This finds the length at which a table passes a fixed amount of work.
fn exact_limit(model: &Model) -> usize {
    const WORK: f64 = 3e7;
    const MOST_BITS: usize = 20_000;
    let draft = model.draft();
    let transitions = || draft.sources().flat_map(|from| draft.transitions(from)).map(|(_, a)| a);
    let emissions =
        draft.states.iter().filter_map(|state| state.emit.as_ref()).flatten().map(|(_, e)| e);
    let bits = Exact::common_denominator_bits(
        transitions().chain(emissions).map(|p| p.exact()),
        MOST_BITS,
    );
    let sizes = || model.silent_blocks().iter().map(|block| block.states.len());
    let terms = (transitions().count() + sizes().map(|size| size * size).sum::<usize>()) as f64;
    let solving = sizes().map(|size| (size as f64).powi(3)).sum::<f64>();
    let words_per_column = (bits * (2 + sizes().sum::<usize>())) as f64 / 32.0;
    let work =
        |length: f64| (terms * length + solving) * (words_per_column * length + 12.0).powi(2);
    (1..=limits::EXACT_LENGTH).take_while(|&length| work(length as f64) <= WORK).count()
}
