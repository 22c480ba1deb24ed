//! Numbers and formulas as a reader sees them, ready for any medium to draw.

mod calculator;
mod density;
mod filter;
mod formula;
mod math;
mod notation;
mod pair;
mod training;
mod view;
mod worked;
mod xi;

pub use density::{brief_measure, measure_letter, signed};
pub use filter::{FilterTable, Half};
pub use formula::Formulas;
pub use math::{Math, Role};
pub use notation::{Letter, Notation};
pub use pair::{PAIR_LETTERS, PairFormulas};
pub use training::{Equation, TrainingFormulas};
pub use view::{Format, NumberView, Shown, abbreviated, share_of_largest};
pub(crate) use worked::number as written_number;
pub use worked::{Worked, WorkedTerm};
pub use xi::{Arrow, XiTable};
