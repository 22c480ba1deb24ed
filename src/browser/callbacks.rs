use yew::prelude::*;

/// Like Yew's `filter_reform`, but its result is a plain callback that an element can take.
pub trait FilterMap<In> {
    fn filter_map<T>(&self, convert: impl Fn(T) -> Option<In> + 'static) -> Callback<T>;
}

impl<In: 'static> FilterMap<In> for Callback<In> {
    fn filter_map<T>(&self, convert: impl Fn(T) -> Option<In> + 'static) -> Callback<T> {
        let target = self.clone();
        Callback::from(move |input| convert(input).into_iter().for_each(|value| target.emit(value)))
    }
}

/// A callback that stays equal to itself and calls the latest `callback`, so that a child which
/// takes it is not drawn again for its sake.
#[hook]
pub fn use_stable<In: 'static>(callback: Callback<In>) -> Callback<In> {
    let latest = use_mut_ref(Callback::noop);
    *latest.borrow_mut() = callback;
    use_callback((), move |input, ()| {
        let callback = latest.borrow().clone();
        callback.emit(input);
    })
}
