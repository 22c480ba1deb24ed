//! The sentences of storage that has failed.

pub const STORAGE_FULL: &str = "The browser’s storage is full, so your changes are not being saved. Delete something under My models, or keep this with Export or Share.";
pub const STORAGE_BLOCKED: &str = "This browser blocks storage for Trellis, so your changes are not being saved. Keep them with Export or Share.";
