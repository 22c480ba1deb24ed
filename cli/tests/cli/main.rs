//! The command, run as a user runs it. One binary links once, and runs all its tests side by side.

mod align;
mod check;
mod command;
mod decode;
mod export;
mod genes;
mod handouts;
mod kit;
mod marks;
mod model_handouts;
mod numbers;
mod pair;
mod profile;
mod released;
mod search;
mod segments;
mod structure;
mod train;
mod worksheet;
