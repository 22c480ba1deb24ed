/// The index of the word that a record's header holds, in any case and not inside a longer word.
/// The longest wins, so that `non-island` can be told from `island`.
pub fn class_in_header(header: &str, words: &[impl AsRef<str>]) -> Option<usize> {
    let header = header.to_lowercase();
    let words = words.iter().map(|word| word.as_ref().trim().to_lowercase()).enumerate();
    let held = words.filter(|(_, word)| holds(&header, word));
    held.min_by_key(|(_, word)| std::cmp::Reverse(word.len())).map(|(index, _)| index)
}

fn holds(header: &str, word: &str) -> bool {
    // `island7` holds `island`, but `class12` does not hold `class1`.
    let runs_on = |left: &str, right: &str| match (left.chars().next_back(), right.chars().next()) {
        (Some(a), Some(b)) => {
            a.is_alphabetic() && b.is_alphabetic() || a.is_numeric() && b.is_numeric()
        }
        _ => false,
    };
    let stands_alone =
        |(at, _)| !runs_on(&header[..at], word) && !runs_on(word, &header[at + word.len()..]);
    !word.is_empty() && header.match_indices(word).any(stands_alone)
}
