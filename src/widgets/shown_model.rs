//! What a view shows in place of the user's own work, so that Export can take what is on the screen.

use std::cell::RefCell;
use std::rc::Rc;
use std::thread::LocalKey;

use trellis_engine::model::Draft;
use trellis_teaching::export::Sheet;
use yew::prelude::*;

/// Gives the model with all the digits that it is taken with, which is too slow to do at every step.
pub type ModelSource = Callback<(), Rc<Draft>>;

/// A trained model, and whether its states are those of the open one.
pub type Trained = (Rc<Draft>, bool);

type Slot<T> = RefCell<Option<Callback<(), T>>>;

thread_local! {
    static MODEL: Slot<Trained> = RefCell::default();
    static COUNTS: Slot<Sheet> = RefCell::default();
}

/// Says what a component shows, for as long as it does.
#[hook]
fn use_shown<T: 'static>(slot: &'static LocalKey<Slot<T>>, source: Option<Callback<(), T>>) {
    use_effect(move || {
        slot.set(source.clone());
        // The next view may have said its own already.
        move || {
            slot.with_borrow_mut(|shown| {
                _ = shown.take_if(|shown| Some(&*shown) == source.as_ref())
            })
        }
    });
}

#[hook]
pub fn use_shown_model(source: Option<ModelSource>, has_same_states: bool) {
    let with_states =
        |source: ModelSource| Callback::from(move |()| (source.emit(()), has_same_states));
    use_shown(&MODEL, source.map(with_states));
}

/// The counts of the round that is open.
#[hook]
pub fn use_shown_counts(source: Option<Callback<(), Sheet>>) {
    use_shown(&COUNTS, source);
}

pub fn shown_model() -> Option<Trained> {
    MODEL.with_borrow(Clone::clone).map(|source| source.emit(()))
}

pub fn shown_counts() -> Option<Sheet> {
    COUNTS.with_borrow(Clone::clone).map(|source| source.emit(()))
}
