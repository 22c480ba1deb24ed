//! Getting the user's work out after the app or its worker has crashed.

use std::cell::OnceCell;

use crate::browser::guard;
use crate::browser::guard::Rescued;
use crate::jobs;
use crate::shell::saving::Saving;

thread_local! {
    static SAVING: OnceCell<Saving> = const { OnceCell::new() };
}

pub fn stand_by(saving: &Saving) {
    SAVING.with(|known| _ = known.set(saving.clone()));
    guard::on_crash(rescue);
    jobs::rescue::stand_by(rescue);
}

fn rescue() -> Rescued {
    SAVING.with(|saving| saving.get().map(Saving::rescue)).unwrap_or_default()
}
