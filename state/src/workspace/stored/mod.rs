//! What the browser keeps, beyond the saving itself: large data, deleted work and backups.

pub mod backup;
pub mod large_data;
pub mod summary;
#[cfg(test)]
mod tests;
pub mod text;
pub mod trash;

use super::Storage;

/// What the names of Trellis's entries start with. Other sites on the same server share the storage.
const OURS: &str = "trellis.";

/// The name, or if that is taken, the next one that is free. A name that ends in a key gets another key.
fn free_name(storage: &impl Storage, name: &str) -> String {
    let keyed =
        name.rsplit_once('.').and_then(|(kind, key)| Some((kind, key.parse::<u64>().ok()?)));
    let other = |step: u64| match keyed {
        Some((kind, key)) => format!("{kind}.{}", key.wrapping_add(step)),
        None => format!("{name}-{}", step + 1),
    };
    let mut names = std::iter::once(name.to_owned()).chain((1..).map(other));
    names.find(|name| storage.get(name).is_none()).unwrap_or_default()
}

/// The keys of the files and the large data that any entry names, deleted ones included.
/// This goes by the text, since a scene that cannot be opened just now still has a claim on them.
pub fn keys_in_use(storage: &impl Storage) -> Vec<String> {
    let names = storage.names().into_iter().filter(|name| name.starts_with(OURS));
    names.filter_map(|name| storage.get(&name)).flat_map(|entry| keys_in(&entry)).collect()
}

fn keys_in(entry: &str) -> Vec<String> {
    let files = entry.split(r#""key":""#).skip(1).filter_map(|rest| rest.split('"').next());
    let files = files.filter(|key| large_data::is_hash(key));
    files.chain(large_data::keys_in(entry)).map(String::from).collect()
}
