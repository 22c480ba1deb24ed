//! What is around every view: the header, notices, opening, saving and keys.

pub mod app;
mod backup;
mod embedded;
mod example_files;
pub mod header;
mod help;
pub mod large_model;
mod needs_symbols;
mod notice;
pub mod opening;
pub mod preview;
mod rescue;
pub mod saving;
pub mod sequences;
pub mod text;
pub mod undo_keys;
