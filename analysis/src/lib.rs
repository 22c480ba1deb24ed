//! What is done with the engine on real data: genes, chains, classes, structures and families.
//!
//! It serves Trellis's app and command, and may change in any release.
#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod archive;
pub mod behaviour;
pub mod chain;
pub mod classify;
pub mod fitting;
pub mod genes;
mod limits;
pub mod structure;
pub mod tracks;
pub mod unaligned;
pub mod what_if;
pub mod workbook;
