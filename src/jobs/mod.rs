//! Long work, which a Web Worker does while the page goes on. `worker/src/tasks` has the tasks.

mod connection;
mod hook;
mod request;
pub mod rescue;
mod status;
pub mod text;

pub use hook::{Job, Stage, use_job};
pub use request::{Delivery, use_request};
pub use status::status;
