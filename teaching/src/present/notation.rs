use serde::{Deserialize, Serialize};

use super::Math;

/// Something that a notation has a letter for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it")]
pub enum Letter {
    Transition,
    Emission,
    Viterbi,
    Forward,
    Backward,
    Pointer,
    Start,
    Sequence,
    Path,
    Gamma,
    Xi,
}

/// A letter, and where its indices go. In the pattern, `k` and `l` are the states that a
/// transition leaves and reaches, `b` is a symbol and `i` a position; brackets hold arguments, and
/// what is before them is the subscript. `<i` is the positions up to i, and `>i` those after it.
type Glyph = (&'static str, &'static str);

/// A preset's key, its name, and a glyph for each [`Letter`] in order. Where the start has no
/// letter of its own, they write it as a transition from Begin.
#[rustfmt::skip]
const PRESETS: [(&str, &str, [Glyph; 11]); 6] = [
    ("durbin", "Durbin",
     [("a", "kl"), ("e", "k(b)"), ("v", "k(i)"), ("f", "k(i)"), ("b", "k(i)"), ("ptr", "i(k)"), ("", "l"), ("x", ""), ("π", ""), ("γ", "k(i)"), ("ξ", "kl(i)")]),
    ("rabiner", "Rabiner",
     [("a", "kl"), ("b", "k(b)"), ("δ", "i(k)"), ("α", "i(k)"), ("β", "i(k)"), ("ψ", "i(k)"), ("π", "l"), ("O", ""), ("Q", ""), ("γ", "i(k)"), ("ξ", "i(k,l)")]),
    ("p-and-q", "p and q",
     [("p", "kl"), ("q", "k(b)"), ("v", "k(i)"), ("f", "k(i)"), ("b", "k(i)"), ("V", "k(i)"), ("", "l"), ("x", ""), ("π", ""), ("γ", "k(i)"), ("ξ", "kl(i)")]),
    ("position-first", "Position first",
     [("p", "k,l"), ("e", "k(b)"), ("v", "(i,k)"), ("f", "(i,k)"), ("b", "(i,k)"), ("ptr", "(i,k)"), ("", "l"), ("x", ""), ("π", ""), ("γ", "(i,k)"), ("ξ", "(i,k,l)")]),
    ("baldi-brunak", "Baldi and Brunak",
     [("t", "lk"), ("e", "k,b"), ("δ", "k(i)"), ("α", "k(i)"), ("β", "k(i)"), ("ϑ", "k(i)"), ("", "l"), ("x", ""), ("π", ""), ("γ", "k(i)"), ("γ", "lk(i)")]),
    ("russell-norvig", "Russell and Norvig",
     [("P", "(l|k)"), ("P", "(b|k)"), ("m", "<i(k)"), ("f", "<i(k)"), ("b", ">i(k)"), ("ptr", "i(k)"), ("P", "(l)"), ("e", ""), ("X", ""), ("γ", "i(k)"), ("ξ", "i(k,l)")]),
];

/// The most characters in a letter, enough for `ptr` or `back`.
const LETTER_CHARS: usize = 6;

/// The letters that formulas are written with: a course's preset, with any of them changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    preset: usize,
    changed: std::collections::BTreeMap<Letter, String>,
}

impl Notation {
    /// The presets. The first is the default.
    pub fn presets() -> impl Iterator<Item = Self> {
        (0..PRESETS.len()).map(|preset| Self { preset, ..Self::default() })
    }

    /// The preset's name in links, such as `rabiner`.
    pub fn key(&self) -> &'static str {
        PRESETS[self.preset].0
    }

    /// The preset's name for people.
    pub fn name(&self) -> &'static str {
        PRESETS[self.preset].1
    }

    fn glyph(&self, letter: Letter) -> Glyph {
        PRESETS[self.preset].2[letter as usize]
    }

    /// The letter in use. That of [`Letter::Start`] is empty where the start is a transition.
    pub fn letter(&self, letter: Letter) -> &str {
        self.changed.get(&letter).map_or(self.glyph(letter).0, String::as_str)
    }

    /// The letters that differ from the preset's.
    pub fn changes(&self) -> impl Iterator<Item = (Letter, &str)> {
        self.changed.iter().map(|(letter, text)| (*letter, text.as_str()))
    }

    /// Changes a letter. An empty text brings back the preset's.
    pub fn set_letter(&mut self, letter: Letter, text: &str) {
        let text: String = text.trim().chars().take(LETTER_CHARS).collect();
        if text.is_empty() || text == self.glyph(letter).0 {
            self.changed.remove(&letter);
        } else {
            self.changed.insert(letter, text);
        }
    }

    /// The letters of counts, which are those of their probabilities as capitals.
    pub(crate) fn of_counts(&self) -> Self {
        let mut capitals = self.clone();
        for letter in [Letter::Transition, Letter::Emission, Letter::Start] {
            // P is taken, and a letter that has no capital would not change.
            let capital = Some(self.letter(letter).to_uppercase()).filter(|capital| {
                capital != "P" && (capital.is_empty() || capital != self.letter(letter))
            });
            capitals.set_letter(letter, capital.as_deref().unwrap_or("N"));
        }
        capitals
    }

    pub(crate) fn bare(&self, letter: Letter) -> Math {
        let text = self.letter(letter);
        if text.chars().nth(1).is_some() { Math::name(text) } else { Math::variable(text) }
    }

    pub(crate) fn transition(&self, from: Math, to: Math) -> Math {
        let is_start = from == Math::name("Begin") && !self.letter(Letter::Start).is_empty();
        self.write(
            if is_start { Letter::Start } else { Letter::Transition },
            false,
            &[('k', from), ('l', to)],
        )
    }

    /// A letter with its indices, each given with its slot in the pattern.
    pub(crate) fn write(&self, letter: Letter, hat: bool, indices: &[(char, Math)]) -> Math {
        let pattern = self.glyph(letter).1;
        let (subscript, arguments) = pattern.split_once('(').unwrap_or((pattern, ""));
        let fill = |slots: &str| {
            let slot_value = |slot| indices.iter().find(|(name, _)| *name == slot);
            let parts: Vec<Math> =
                slots.chars().filter_map(slot_value).map(|(_, part)| part.clone()).collect();
            // Longer names would run together without a comma.
            let apart = slots.contains(',')
                || parts.iter().any(|part| part.plain_text().chars().count() > 1);
            (!parts.is_empty()).then(|| match (slots.chars().next(), &parts[0]) {
                (Some('<'), _) => Math::Row([vec![Math::name("1:")], parts].concat()),
                (Some('>'), Math::Number(i)) if let Ok(i) = i.parse::<usize>() => {
                    Math::name(&format!("{}:t", i + 1))
                }
                (Some('>'), _) => Math::Row([parts, vec![Math::name("+1:t")]].concat()),
                _ if slots.contains('|') => Math::joined(parts, "|"),
                _ if apart => Math::joined(parts, ","),
                _ => Math::Row(parts),
            })
        };
        let base = if hat { Math::Hat(Box::new(self.bare(letter))) } else { self.bare(letter) };
        let indexed = fill(subscript).into_iter().fold(base, Math::with_subscript);
        fill(arguments).into_iter().fold(indexed, Math::of)
    }
}
