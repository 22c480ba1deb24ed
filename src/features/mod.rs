//! A folder for each view, with its components, its sentences and its stylesheet. `model`, `training`
//! and `practice` hold what several views share.

pub mod baum_welch;
pub mod casino;
pub mod chains;
pub mod check;
pub mod class;
pub mod classify;
pub mod code;
pub mod counting;
pub mod exercises;
pub mod export;
pub mod lessons;
pub mod model;
pub mod pair;
pub mod practice;
pub mod present;
pub mod profile;
pub mod search;
pub mod structure;
pub mod tables;
pub mod tracks;
pub mod training;
pub mod unaligned;
pub mod what_if;
pub mod worksheets;
