//! The known mistakes, and what is said about each.

/// A way to get a number wrong that can be told from the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each one's advice says what it is")]
pub enum Mistake {
    SumForMax,
    MaxForSum,
    EmissionForgotten,
    TransitionForgotten,
    StartForgotten,
    EndForgotten,
    Transposed,
    WrongSymbol,
    WrongEmitter,
    OnlyStaying,
    LargestCell,
    ColumnMaximum,
    WrongLogBase,
    ProbabilityForLog,
    LogForProbability,
    LogSign,
    LogsAdded,
    ScaleForgotten,
    Underflow,
    RoundedInput,
    NotDivided,
    ForwardOnly,
    EmissionTwice,
    SumForProduct,
    PseudocountForgotten,
    PseudocountNotInTotal,
    PseudocountInCount,
    WrongTotal,
    CountedBackwards,
    AcrossSequences,
    BestPathCounts,
    GapsCounted,
    EveryColumnMatch,
    WrongNeighbour,
    GapReopened,
    PathReversed,
    OneSequence,
    CountsForProbabilities,
    NotUpdated,
    LastLeftOut,
    SymbolIndex,
    WrongPointer,
}

impl Mistake {
    /// A few words, such as `sum in place of max`.
    pub fn name(self) -> &'static str {
        self.wording().0
    }

    /// What went wrong, and what is right.
    pub fn advice(self) -> &'static str {
        self.wording().1
    }

    /// Whether it is one decision that all later answers follow from, and so costs once.
    pub(super) fn is_lasting(self) -> bool {
        matches!(self, Self::WrongLogBase | Self::EveryColumnMatch)
    }

    #[rustfmt::skip]
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::SumForMax => ("sum in place of max", "You added the terms. Viterbi keeps the largest."),
            Self::MaxForSum => ("max in place of sum", "You kept only the largest term, as Viterbi does. Here every path counts, so add them all."),
            Self::EmissionForgotten => ("emission forgotten", "You left out the emission. A state has to emit its symbol as well as be reached."),
            Self::TransitionForgotten => ("transition forgotten", "You left out the transition. Every step has its probability, even one that stays in a state."),
            Self::StartForgotten => ("start forgotten", "You left out the start. The step from Begin into the first state is a transition too."),
            Self::EndForgotten => ("End forgotten", "You left out End. In this model a path is complete only with its transition to End."),
            Self::Transposed => ("transposed transition", "You read the transitions the wrong way round. The row is the state that is left, and the column the one that is reached."),
            Self::WrongSymbol => ("the wrong position’s symbol", "You used the symbol of a neighbouring position. A step emits the symbol of the position that it arrives at."),
            Self::WrongEmitter => ("the wrong state’s emission", "You took the emission from the state that is left. The next symbol is emitted by the state that is reached."),
            Self::OnlyStaying => ("only the same state’s term", "You used only the term that stays in this state. Every state that connects to it has a term."),
            Self::LargestCell => ("largest cell for largest term", "You went on from the largest earlier cell. Multiply each cell by its transition first, and compare then."),
            Self::ColumnMaximum => ("column maximum for traceback", "You took the column’s largest cell. The traceback follows the pointer: the largest of cell × transition into the state that comes next."),
            Self::WrongLogBase => ("the wrong log base", "You took logarithms to another base. Check whether your log means log₂, ln or log₁₀."),
            Self::ProbabilityForLog => ("probability for log", "That is the probability itself. Give its logarithm."),
            Self::LogForProbability => ("log for probability", "That is the logarithm. Give the probability itself."),
            Self::LogSign => ("sign of the log", "The minus sign is missing. The logarithm of a probability is never above 0."),
            Self::LogsAdded => ("logs added for a sum", "You added the terms’ logarithms, which multiplies them. Turn them back into probabilities, add those, and take the logarithm again."),
            Self::ScaleForgotten => ("scale forgotten", "You left out the scale. This table is scaled, column by column."),
            Self::Underflow => ("underflow", "The true value is too small for floating point, which loses its digits and then turns it into 0. Work in logarithms, or scale each column."),
            Self::RoundedInput => ("a rounded probability", "You rounded one of the model’s numbers to fewer digits than your answer has, as in 0.17 for 1/6. Keep more of them."),
            Self::NotDivided => ("not divided by P(x)", "You did not divide by P(x). The product is a joint probability, and the sequence is known to have happened."),
            Self::ForwardOnly => ("backward left out", "You used forward alone. The later symbols tell about this position too, and backward brings them in."),
            Self::EmissionTwice => ("emission used twice", "You multiplied by the emission again. Forward has it already."),
            Self::SumForProduct => ("sum for product", "You added the probabilities. All of these have to happen, so multiply them."),
            Self::PseudocountForgotten => ("pseudocount forgotten", "You divided the bare counts. Add the pseudocount to each of them first."),
            Self::PseudocountNotInTotal => ("pseudocounts missing from the total", "Your total lacks some pseudocounts. It has one for every entry of the row, or the row would not sum to 1."),
            Self::PseudocountInCount => ("pseudocount in the count", "You added the pseudocount already. This table has what was seen, and the pseudocount comes with the division."),
            Self::WrongTotal => ("the wrong total", "You divided by the wrong total. Each row is divided by its own sum, so that it sums to 1."),
            Self::CountedBackwards => ("transposed count", "You counted the steps in the other direction. The row is the state that is left, and the column the one that is reached."),
            Self::AcrossSequences => ("counted across sequences", "You counted a step from the end of one sequence to the start of the next. Each sequence starts afresh."),
            Self::BestPathCounts => ("best path for all paths", "You counted along the best path, which is Viterbi training. Baum-Welch counts along every path, weighted by its probability."),
            Self::GapsCounted => ("gaps counted", "You divided among all the rows. A row with a gap here does not pass through this state, so it is not in the total."),
            Self::EveryColumnMatch => ("insert column taken for a match", "You made every column a match column. One with more gaps than letters is an insert column, and has no match state."),
            Self::WrongNeighbour => ("the wrong neighbour", "You came from the wrong neighbour. M uses a symbol of both sequences and moves diagonally, X one of x and moves down, and Y one of y and moves right."),
            Self::GapReopened => ("gap opened for extended", "You opened the gap again. Staying in a gap state extends it, which has a probability of its own."),
            Self::PathReversed => ("path reversed", "You gave the path from its last state to its first. The traceback finds it in that order, so turn it round."),
            Self::OneSequence => ("one sequence for all", "You counted only one of the sequences. Add up the counts of all of them, and divide once."),
            Self::CountsForProbabilities => ("counts for probabilities", "You gave the expected count itself. Divide it by the sum of its row."),
            Self::NotUpdated => ("not updated", "You left this number as it was. The start, the transitions and the emissions all get new values."),
            Self::LastLeftOut => ("last position left out", "You stopped counting one position early. Every symbol is emitted, and every symbol but the last has a step after it."),
            Self::SymbolIndex => ("symbol index off by one", "You looked the symbol up one column off. The sequence already holds the indices of the emissions’ columns."),
            Self::WrongPointer => ("the wrong position’s pointer", "You followed the pointers of the position before. The pointer at a position says which state came before it."),
        }
    }
}
