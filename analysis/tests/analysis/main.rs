//! The tests of the analyses, in one program so that they link once.

mod behaviour;
mod chains;
mod classifying;
mod genes;
mod structure;
mod tracks;
mod unaligned;
mod what_if;

#[allow(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/engine/enumeration.rs"]
mod enumeration;
#[allow(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/engine/random.rs"]
mod random;
#[allow(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/engine/support.rs"]
mod support;
