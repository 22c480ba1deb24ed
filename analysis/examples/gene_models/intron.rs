//! The states of an intron, and what it has to remember of the codon that it interrupts.

use crate::coding::{Base, Coding, letter};

pub const DONOR_BASES: usize = 6;
pub const ACCEPTOR_BASES: usize = 12;

/// A state cannot remember, so there is a copy of the intron for each thing to be remembered: the
/// phase, and whether the codon so far could still become a stop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Memory(usize);

const MEMORIES: [(&str, &str); 6] = [
    ("0", "Phase 0"),
    ("1", "Phase 1"),
    ("T", "Phase 1 after T"),
    ("2", "Phase 2"),
    ("TA", "Phase 2 after TA"),
    ("TG", "Phase 2 after TG"),
];

impl Memory {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..MEMORIES.len()).map(Self)
    }

    /// The copy that can follow an exon's last base. None splits the start or the stop codon.
    pub fn after(last: Coding) -> Option<Self> {
        Some(Self(match last {
            Coding::Start { place: 3, .. } | Coding::Third(_) => 0,
            Coding::First(base) => 1 + usize::from(letter(base) == 'T'),
            Coding::Second { first, base } => match [letter(first), letter(base)] {
                ['T', 'A'] => 4,
                ['T', 'G'] => 5,
                _ => 3,
            },
            Coding::Start { .. } | Coding::Stop { .. } => return None,
        }))
    }

    pub fn resumes_at(self, next: Coding) -> bool {
        Coding::all().any(|last| Self::after(last) == Some(self) && last.leads_to(next))
    }
}

/// One base of an intron.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// By its place from the intron's start, from 1.
    Donor(usize),
    Body(Base),
    /// By its place from the intron's end, from 1.
    Acceptor(usize),
}

use Part::{Acceptor, Body, Donor};

impl Part {
    pub fn all() -> impl Iterator<Item = Self> {
        let donor = (1..=DONOR_BASES).map(Donor);
        donor.chain((0..4).map(Body)).chain((1..=ACCEPTOR_BASES).rev().map(Acceptor))
    }

    /// The path through an intron, if it reads GT…AG and has room for both splice sites.
    pub fn spell(bases: &[Base]) -> Option<Vec<Self>> {
        let part = |(index, &base): (usize, &Base)| {
            let part = match (index + 1, bases.len() - index) {
                (place @ ..=DONOR_BASES, _) => Donor(place),
                (_, place @ ..=ACCEPTOR_BASES) => Acceptor(place),
                _ => Body(base),
            };
            part.fixed_base().is_none_or(|fixed| fixed == base).then_some(part)
        };
        let has_room = bases.len() > DONOR_BASES + ACCEPTOR_BASES;
        has_room.then(|| bases.iter().enumerate().map(part).collect())?
    }

    pub fn fixed_base(self) -> Option<Base> {
        match self {
            Acceptor(2) => Some(0),
            Donor(1) | Acceptor(1) => Some(2),
            Donor(2) => Some(3),
            Body(base) => Some(base),
            Donor(_) | Acceptor(_) => None,
        }
    }

    pub fn leads_to(self, next: Self) -> bool {
        match (self, next) {
            (Donor(place), Donor(next)) => next == place + 1,
            (Donor(DONOR_BASES) | Body(_), Body(_)) | (Body(_), Acceptor(ACCEPTOR_BASES)) => true,
            (Acceptor(place), Acceptor(next)) => next + 1 == place,
            _ => false,
        }
    }

    pub fn name(self, memory: Memory) -> String {
        let mark = MEMORIES[memory.0].0;
        match self {
            Donor(place) => format!("{mark}d{place}"),
            Body(base) => format!("{mark}i{}", letter(base)),
            Acceptor(place) => format!("{mark}a{place}"),
        }
    }

    pub fn label(self, memory: Memory) -> String {
        let title = MEMORIES[memory.0].1;
        match self {
            Donor(place) => format!("{title}: donor site +{place}"),
            Body(base) => format!("{title}: intron {}", letter(base)),
            Acceptor(place) => format!("{title}: acceptor site −{place}"),
        }
    }

    /// Each copy is a row above the exon's states.
    pub fn spot(self, memory: Memory) -> [i32; 2] {
        let y = -820 - 200 * memory.0 as i32;
        match self {
            Donor(place) => [-880 + 80 * place as i32, y],
            Body(base) => [-300 + 100 * i32::from(base % 2), y - 50 + 100 * i32::from(base / 2)],
            Acceptor(place) => [860 - 80 * place as i32, y],
        }
    }
}
