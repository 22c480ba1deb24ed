//! Long work that is done a slice at a time, so that a caller can show progress or give it up.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Work that has been set up, and is done only as [`advance`](Self::advance) is called. Dropping it
/// cancels it.
#[must_use = "a job does nothing until it is advanced or finished"]
pub struct Job<'a, T> {
    // An `async` block is the plain loops, with the pauses written in. No runtime is involved.
    work: Option<Pin<Box<dyn Future<Output = T> + 'a>>>,
    pace: Pace,
    total: f64,
}

/// What the work inside a job reports to.
#[derive(Clone, Default)]
pub struct Pace(Rc<Cell<f64>>);

impl Pace {
    /// A pace for part of the work that pauses like this one, but counts for nothing.
    pub fn aside(&self) -> Self {
        Self::default()
    }

    /// Counts some units of work as done, and pauses.
    pub async fn did(&self, units: usize) {
        self.0.set(self.0.get() + units as f64);
        let mut has_paused = false;
        std::future::poll_fn(|_| {
            if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
        })
        .await
    }
}

impl<'a, T> Job<'a, T> {
    /// Sets up work that will report `total` units to its [`Pace`], and await nothing else.
    pub fn new<F: Future<Output = T> + 'a>(total: usize, work: impl FnOnce(Pace) -> F) -> Self {
        let pace = Pace::default();
        Self { work: Some(Box::pin(work(pace.clone()))), pace, total: total.max(1) as f64 }
    }

    /// Does a slice of the work, which takes some milliseconds at most. The call that completes the
    /// work returns its result, and no other does.
    pub fn advance(&mut self) -> Option<T> {
        let mut context = Context::from_waker(Waker::noop());
        let Poll::Ready(result) = self.work.as_mut()?.as_mut().poll(&mut context) else {
            return None;
        };
        self.work = None;
        Some(result)
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.pace.0.get() / self.total).min(1.0)
    }

    /// Does the work inside another job, which pauses where this does.
    pub async fn within(mut self, pace: &Pace) -> T {
        loop {
            if let Some(result) = self.advance() {
                return result;
            }
            pace.did(0).await;
        }
    }

    /// Does all that is left.
    ///
    /// # Panics
    /// If [`advance`](Self::advance) has returned the result already.
    pub fn finish(mut self) -> T {
        assert!(self.work.is_some(), "the job has given its result");
        loop {
            if let Some(result) = self.advance() {
                return result;
            }
        }
    }
}
