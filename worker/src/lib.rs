//! The Web Worker, and what the page can ask of it.

mod caches;
mod context;
pub mod files;
pub mod messages;
pub mod server;
pub mod tasks;
mod text;
