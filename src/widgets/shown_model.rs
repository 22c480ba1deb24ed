//! The model that a view shows in place of the user's own, so that Export can take what is on the screen.

use std::cell::RefCell;
use std::rc::Rc;

use trellis_engine::model::Draft;
use yew::prelude::*;

/// Gives the model with all the digits that it is taken with, which is too slow to do at every step.
pub type ModelSource = Callback<(), Rc<Draft>>;

thread_local! {
    static SHOWN: RefCell<Option<ModelSource>> = RefCell::default();
}

/// Says which model a component shows, for as long as it does.
#[hook]
pub fn use_shown_model(source: Option<ModelSource>) {
    use_effect(move || {
        SHOWN.set(source.clone());
        // The next view may have said its own already.
        move || {
            SHOWN.with_borrow_mut(|shown| {
                _ = shown.take_if(|shown| Some(&*shown) == source.as_ref())
            })
        }
    });
}

pub fn shown_model() -> Option<Rc<Draft>> {
    SHOWN.with_borrow(Clone::clone).map(|source| source.emit(()))
}
