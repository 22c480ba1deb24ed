//! A profile and sequences that are not aligned: aligning them to it, and learning it from them.

mod counts;
mod family;
mod learning;
mod motif;
mod multiple;
mod paths;
mod surgery;

pub use family::{Family, FamilyError};
pub use learning::{Change, Stage};
pub use motif::plant_motif;
pub use multiple::{MultipleAlignment, WrittenRow};
pub use surgery::{Surgery, Usage};
