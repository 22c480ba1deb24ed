//! The engine's tests, in one program so that they link once.

mod alignments;
mod counting;
mod drawing;
mod editing;
mod enumeration;
mod expected_counts;
mod files;
mod hmmlearn;
mod importing;
mod kernels;
mod mistakes;
mod model_file;
mod numbers;
mod pairs;
mod profiles;
mod properties;
mod random;
mod reading;
mod searching;
mod stepping;
mod support;
mod tracks;
mod training;
mod uses;
