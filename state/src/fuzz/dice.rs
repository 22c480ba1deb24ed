use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// What parsers tend to trip over.
const SPLINTERS: &str = "0|1|-1|.|,|/0|%|e|e999|e-999|1e308|NaN|inf|255|256|65536|4294967295|4294967296|\
    18446744073709551615|99999999999999999999|(|)|[|]|{|}|\"|'|\\|*|+|-|?|=|&|#|<|>|:|;|..|//|\n|\r|\r\n|\t| |\
    \0|é|−|×|ﬁ|İ|𝜋|\u{feff}|\u{a0}|\u{202e}|null|true|[]|{}|Begin|End";

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound.max(1)
    }

    pub fn flip(&mut self) -> bool {
        self.below(2) == 0
    }

    pub fn pick<T>(&mut self, choices: impl IntoIterator<Item = T>) -> T {
        let mut choices: Vec<T> = choices.into_iter().collect();
        choices.swap_remove(self.below(choices.len()))
    }

    /// One of `samples` with a few faults.
    pub fn damaged(&mut self, samples: &[Vec<u8>]) -> Vec<u8> {
        let mut bytes = self.pick(samples).clone();
        for _ in 0..=self.pick([0, 0, 0, 1, 1, 2, 5]) {
            let start = self.below(bytes.len() + 1);
            let end = (start + self.pick([0, 1, 1, 2, 8, 60])).min(bytes.len());
            let run = |is_part: fn(&u8) -> bool| {
                let first = bytes[..start].iter().rposition(|byte| !is_part(byte));
                let length = bytes[start..].iter().take_while(|byte| is_part(byte)).count();
                first.map_or(0, |before| before + 1)..start + length
            };
            let (word, line) = (run(u8::is_ascii_alphanumeric), run(|&byte| byte != b'\n'));
            let splinter = self.pick(SPLINTERS.split('|')).as_bytes().to_vec();
            let (place, filling) = match self.below(12) {
                0 => (start..bytes.len(), Vec::new()),
                1 => (start..end, Vec::new()),
                2 => (start..end, vec![self.below(256) as u8]),
                3 => (start..end, bytes[start..end].repeat(self.pick([2, 3, 40]))),
                4 => (line.clone(), [&bytes[line], b"\n"].concat().repeat(self.pick([0, 2]))),
                5 => {
                    let other = self.pick(samples);
                    let from = self.below(other.len());
                    (start..end, other[from..].iter().take(self.below(80)).copied().collect())
                }
                6 | 7 => (start..end, splinter),
                8 => (word, self.below(12).to_string().into_bytes()),
                _ => (word, splinter),
            };
            bytes.splice(place, filling);
        }
        bytes
    }
}
