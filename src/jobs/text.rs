//! The sentences of a task that has failed.

pub const WORKER_LOST: &str = "The background work has stopped, perhaps for lack of memory. Your work is saved. Try again, or open a shorter sequence.";
