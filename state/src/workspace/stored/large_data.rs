//! The large values of a saved scene, such as a sequence or an alignment. Each is stored once, as a
//! file under its hash, and an entry has `{"trellis_data":"text-HASH"}` in its place.
//!
//! Files are slow to reach, so the page has to fetch them and [`supply`] them before it opens an entry.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::value::RawValue;
use xxhash_rust::xxh3::xxh3_128;

use super::keys_in_use;
use crate::workspace::Storage;

/// A value is large if its JSON has more bytes than this.
pub const BYTES: usize = 100_000;
/// What tells the key of a value from that of a file which the user has opened.
pub const KEY_PREFIX: &str = "text-";

const OPENING: &str = r#"{"trellis_data":""#;
const CLOSING: &str = r#""}"#;
/// No scene has its large values deeper than this.
const DEPTH: usize = 8;

thread_local! {
    /// The values that are known to be stored as files, by their keys.
    static AT_HAND: RefCell<BTreeMap<String, Rc<str>>> = RefCell::default();
}

pub(super) fn is_hash(text: &str) -> bool {
    text.len() == 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn key_of(value: &str) -> String {
    format!("{KEY_PREFIX}{:032x}", xxh3_128(value.as_bytes()))
}

/// Takes a value that is stored as a file.
pub fn supply(value: Rc<str>) {
    AT_HAND.with_borrow_mut(|values| values.insert(key_of(&value), value));
}

pub fn is_at_hand(key: &str) -> bool {
    AT_HAND.with_borrow(|values| values.contains_key(key))
}

/// The file of a value that no entry names can be removed at any time, so it no longer counts as stored.
pub(in crate::workspace) fn forget_unused(storage: &impl Storage) {
    if AT_HAND.with_borrow(|values| !values.is_empty()) {
        let in_use = keys_in_use(storage);
        AT_HAND.with_borrow_mut(|values| values.retain(|key, _| in_use.contains(key)));
    }
}

/// The keys that stand in an entry in place of values. A string cannot hold one, as its quotes are escaped.
pub(in crate::workspace) fn keys_in(entry: &str) -> impl Iterator<Item = &str> {
    let keys = entry.split(OPENING).skip(1).filter_map(|rest| Some(rest.split_once(CLOSING)?.0));
    keys.filter(|key| key.strip_prefix(KEY_PREFIX).is_some_and(is_hash))
}

fn reference(key: &str) -> String {
    format!("{OPENING}{key}{CLOSING}")
}

/// The innermost values of a JSON text that are large.
fn large_within(json: &str, depth: usize) -> Vec<&str> {
    let members: Vec<&RawValue> = match json.as_bytes().first() {
        _ if json.len() <= BYTES || depth == DEPTH => Vec::new(),
        Some(b'{') => serde_json::from_str::<BTreeMap<String, &RawValue>>(json)
            .map_or_else(|_| Vec::new(), |members| members.into_values().collect()),
        Some(b'[') => serde_json::from_str(json).unwrap_or_default(),
        _ => Vec::new(),
    };
    let large = members.into_iter().map(RawValue::get).filter(|member| member.len() > BYTES);
    large
        .flat_map(|member| {
            let inner = large_within(member, depth + 1);
            if inner.is_empty() { vec![member] } else { inner }
        })
        .collect()
}

/// A scene with keys in place of the large values that are stored, and the values that are not yet.
/// Those stay in the scene, so that it never names a file that a closed tab did not get to write.
pub(in crate::workspace) fn take_out(scene: &str) -> (String, Vec<Rc<str>>) {
    let mut values = large_within(scene, 0);
    values.sort_by_key(|value| value.as_ptr());
    let (mut small, mut copied, mut unstored) = (String::new(), 0, Vec::new());
    for value in values {
        let (key, start) = (key_of(value), value.as_ptr().addr() - scene.as_ptr().addr());
        if is_at_hand(&key) {
            small.extend([&scene[copied..start], &reference(&key)]);
            copied = start + value.len();
        } else {
            unstored.push(value.into());
        }
    }
    (small + &scene[copied..], unstored)
}

/// The reverse of [`take_out`]. A value that is not at hand becomes `stand_in`, if there is one.
pub(in crate::workspace) fn put_in(scene: &str, stand_in: Option<&str>) -> Option<String> {
    keys_in(scene).try_fold(scene.to_owned(), |whole, key| {
        let value = AT_HAND.with_borrow(|values| values.get(key).cloned());
        Some(whole.replacen(&reference(key), value.as_deref().or(stand_in)?, 1))
    })
}
