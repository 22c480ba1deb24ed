use std::cell::RefCell;
use std::rc::Rc;
use std::thread::LocalKey;

use crate::context::Outcome;

/// Holds the latest value of something that is slow to make.
pub type Cache<K, V> = RefCell<Option<(K, Rc<V>)>>;

/// The value for a key. The old one is let go before the new one is made, as each can be a genome.
pub async fn cached<K: PartialEq, V>(
    cache: &'static LocalKey<Cache<K, V>>,
    key: K,
    make: impl Future<Output = Outcome<V>>,
) -> Outcome<Rc<V>> {
    let value = match cache.take().filter(|(known, _)| *known == key) {
        Some((_, value)) => value,
        None => Rc::new(make.await?),
    };
    cache.set(Some((key, Rc::clone(&value))));
    Ok(value)
}
