//! The gene finder's states, and the counts that become its transitions.
//!
//! The reverse strand is the forward strand's mirror image: the same states, walked backwards, each
//! emitting the complement. Whatever is counted is counted for its mirror image too.

use std::collections::BTreeMap;

use Place::{Between, Forward, Reverse};
use trellis_engine::model::{
    Alphabet, Draft, Node, Parts, Probability, Row, State, StateId, row_of,
};

use super::coding::{Base, Coding, letter};
use super::rounding::decimal_shares;
use super::{FORWARD_GROUP, REVERSE_GROUP};

/// Added to every transition that the finder has, so that a codon not seen is still possible.
const PSEUDOCOUNT: f64 = 1.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Forward(Coding),
    Reverse(Coding),
    Between(Base),
}

impl Place {
    fn all() -> impl Iterator<Item = Self> {
        Coding::all().map(Forward).chain(Coding::all().map(Reverse)).chain((0..4).map(Between))
    }

    fn mirrored(self) -> Self {
        match self {
            Forward(coding) => Reverse(coding),
            Reverse(coding) => Forward(coding),
            Between(base) => Between(3 - base),
        }
    }

    fn base(self) -> Base {
        match self {
            Forward(coding) => coding.base(),
            Reverse(coding) => 3 - coding.base(),
            Between(base) => base,
        }
    }

    /// The state, without transitions.
    fn state(self, alphabet: &Alphabet) -> State {
        let base = letter(self.base());
        let (name, label, group, at) = match self {
            Forward(coding) => (coding.name() + "+", coding.label(), FORWARD_GROUP, coding.spot()),
            Reverse(coding) => {
                let ([x, y], label) = (coding.spot(), coding.label());
                let label = format!("{label}, reverse strand (shows as {base})");
                (coding.name() + "-", label, REVERSE_GROUP, [x, -y])
            }
            Between(index) => {
                let at = [-210 + 140 * i32::from(index), if index % 3 == 0 { -50 } else { 50 }];
                (format!("i{base}"), format!("Intergenic {base}"), "intergenic", at)
            }
        };
        let symbol = alphabet.recognise(&base.to_string());
        let mut state = State::named(name);
        (state.label, state.group, state.at) = (Some(label), Some(group.into()), Some(at));
        state.emit = Some(symbol.map(|s| (s, Probability::one().clone())).into_iter().collect());
        state
    }
}

/// How often each step was seen in genes, read on their own strands, and between them.
#[derive(Default)]
pub(super) struct Tally {
    steps: BTreeMap<(Coding, Coding), f64>,
    /// The first and the last state of each gene.
    ends: BTreeMap<Coding, f64>,
    between: [[f64; 4]; 4],
}

impl Tally {
    pub fn add_gene(&mut self, path: &[Coding]) {
        for pair in path.windows(2) {
            *self.steps.entry((pair[0], pair[1])).or_default() += 1.0;
        }
        for &end in path.first().into_iter().chain(path.last()) {
            *self.ends.entry(end).or_default() += 1.0;
        }
    }

    pub fn add_intergenic(&mut self, from: Base, to: Base) {
        self.between[usize::from(from)][usize::from(to)] += 1.0;
    }

    /// The finder, for an alphabet of four bases.
    pub fn draft(&self, alphabet: &Alphabet) -> Draft {
        let count = |from: Place, to: Place| {
            self.count(from, to) + self.count(to.mirrored(), from.mirrored())
        };
        let (mut states, mut visits) = (Vec::new(), Vec::new());
        for from in Place::all() {
            let counts: Vec<f64> = Place::all().map(|to| count(from, to)).collect();
            visits.push(counts.iter().sum());
            let mut state = from.state(alphabet);
            state.to = row(&counts);
            states.push(state);
        }
        // A contig begins at an arbitrary base, so a state starts it as often as it is visited.
        let mut parts = Parts::new(alphabet.clone(), row(&visits), states);
        (parts.name, parts.begin_at) = (Some("Gene finder".into()), Some([-860, 0]));
        parts.draft().expect("every place has a name of its own")
    }

    /// No gene leads straight to another, which keeps two genes from becoming one run.
    fn count(&self, from: Place, to: Place) -> f64 {
        let seen = |count: Option<&f64>| count.unwrap_or(&0.0) + PSEUDOCOUNT;
        match (from, to) {
            (Forward(from), Forward(to)) if from.leads_to(to) => seen(self.steps.get(&(from, to))),
            (Between(base), Forward(first)) if first.opens_gene() => {
                seen(self.ends.get(&first)) * self.intergenic_share(base)
            }
            (Forward(last), Between(base)) if last.closes_gene() => {
                seen(self.ends.get(&last)) * self.intergenic_share(base)
            }
            (Between(from), Between(to)) => {
                self.between[usize::from(from)][usize::from(to)] + PSEUDOCOUNT
            }
            _ => 0.0,
        }
    }

    /// Too few genes are seen to tell which bases flank them, so every intergenic base may alike.
    fn intergenic_share(&self, base: Base) -> f64 {
        let total =
            |base: Base| (0..4).map(|to| self.count(Between(base), Between(to))).sum::<f64>();
        (total(base) + total(3 - base)) / (2.0 * (0..4).map(total).sum::<f64>())
    }
}

fn row(counts: &[f64]) -> Row<Node> {
    let shares = decimal_shares(counts).into_iter();
    let shares: Vec<Probability> =
        shares.map(|share| share.parse().expect("a share is a decimal from 0 to 1")).collect();
    row_of((0..counts.len()).map(|index| StateId(index).into()), &shares)
}
