//! What is said about a listing.

pub const LOG_SUM: &str = "logsum";
pub const LOG_PLUS: &str = " logplus ";
pub const ABOUT_LOG_SUM: &str =
    "logsum turns logs back into probabilities, adds them, and takes the log.";
pub const ABOUT_DATA: &str =
    "The rows of a are the states that are left, and its columns those that are reached.";
pub const BEGIN_IS_A_STATE: &str =
    "Begin is the first state, and x starts with a placeholder for column 0.";
pub const CYCLES: &str =
    "The silent states form a cycle, so they are filled again until its laps have added up.";
pub const ABOUT_ROWS: &str = "mean and sd have a row for each state, and a column for each track. x counts the rows of numbers.";
pub const ABOUT_DENSITIES: &str =
    "e holds each state’s density at each observation. The copied program works those out first.";
pub const OUTLIER: &str = "A number lies so far from a state’s mean that a program’s floats would make its density 0. Write ? in its place, or widen the curve.";
pub const NO_FRACTIONS_IN_R: &str = "R has no fractions, so this works in decimals.";

pub const PSEUDOCODE: &str = "Pseudocode does not run. Choose Python or R to copy a program.";
pub const EMPTY: &str = "The program needs a sequence of at least one symbol.";
pub const TOO_LONG: &str =
    "A copied program holds its data, up to 10,000 symbols. Use a shorter sequence.";
pub const IMPOSSIBLE: &str = "The model cannot emit this sequence, so a program would divide by 0.";
pub const UNDERFLOWS: &str = "A program’s floats would underflow on this sequence. Under View, choose logs or scaled columns.";
pub const AMBIGUOUS: &str = "The program does not share out the counts of ambiguity codes such as N. Use data without them.";
pub const CYCLES_IN_FRACTIONS: &str = "The program adds up a silent cycle lap by lap, which is never exact. Under View, choose decimals.";
pub const LONG_CYCLES: &str =
    "A silent cycle is left so seldom that the program would take too long to add up its laps.";
