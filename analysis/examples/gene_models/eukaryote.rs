//! Exons and introns on the forward strand, counted from annotated human genes.

use std::collections::BTreeMap;
use std::ops::Range;

use trellis_engine::genome::{Entry, Feature, Strand};

use crate::coding::{Base, Coding, letter};
use crate::intron::{Memory, Part};
use crate::sketch::{END, Sketch, draft, only};
use crate::{Draft, Result, bases};

/// The model is for entries that are little more than a gene, so it learns from such stretches.
const FLANK_BASES: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Exon(Coding),
    Intron(Memory, Part),
    Between(Base),
}

use Place::{Between, Exon, Intron};

impl Place {
    fn all() -> impl Iterator<Item = Self> {
        // A human gene starts with ATG alone.
        let exon = Coding::all().filter(|coding| !coding.opens_gene() || coding.base() == 0);
        let introns = Memory::all().flat_map(|memory| Part::all().map(move |p| Intron(memory, p)));
        exon.map(Exon).chain(introns).chain((0..4).map(Between))
    }

    fn leads_to(self, next: Self) -> bool {
        match (self, next) {
            (Between(_), Between(_)) => true,
            (Between(_), Exon(first)) => first.opens_gene(),
            (Exon(last), Between(_)) => last.closes_gene(),
            (Exon(from), Exon(to)) => from.leads_to(to),
            (Exon(last), Intron(memory, Part::Donor(1))) => Memory::after(last) == Some(memory),
            (Intron(memory, from), Intron(same, to)) => memory == same && from.leads_to(to),
            (Intron(memory, Part::Acceptor(1)), Exon(next)) => memory.resumes_at(next),
            _ => false,
        }
    }

    fn name(self) -> String {
        match self {
            Exon(coding) => coding.name(),
            Intron(memory, part) => part.name(memory),
            Between(base) => format!("i{}", letter(base)),
        }
    }
}

/// The copies of the intron pool their counts.
#[derive(Default)]
struct Tally {
    steps: BTreeMap<(Place, Place), f64>,
    intron_steps: BTreeMap<(Part, Part), f64>,
    intron_bases: BTreeMap<Part, [f64; 4]>,
    genes: usize,
}

impl Tally {
    fn add(&mut self, path: &[Place], bases: &[Base]) {
        self.genes += 1;
        for (step, &base) in path.windows(2).zip(bases) {
            *match (step[0], step[1]) {
                (Intron(_, from), Intron(_, to)) => {
                    self.intron_steps.entry((from, to)).or_default()
                }
                step => self.steps.entry(step).or_default(),
            } += 1.0;
            if let Intron(_, part) = step[0] {
                self.intron_bases.entry(part).or_default()[usize::from(base)] += 1.0;
            }
        }
    }

    /// Every count has a pseudocount of 1.
    fn sketch(&self, from: Place) -> Sketch {
        let count = |to: Place| match (from, to) {
            (Intron(_, from), Intron(_, to)) => self.intron_steps.get(&(from, to)),
            step => self.steps.get(&step),
        };
        let targets = Place::all().filter(|&to| from.leads_to(to));
        let mut to: Vec<_> =
            targets.map(|to| (to.name(), count(to).unwrap_or(&0.0) + 1.0)).collect();
        let (label, group, at, emit) = match from {
            Exon(coding) => (coding.label(), "exon", coding.spot(), only(coding.base())),
            Intron(memory, part) => {
                let seen = self.intron_bases.get(&part).unwrap_or(&[0.0; 4]);
                let emit = part.fixed_base().map_or(seen.map(|count| count + 1.0), only);
                (part.label(memory), "intron", part.spot(memory), emit)
            }
            Between(base) => {
                to.push((END.into(), self.genes as f64 / 4.0));
                let at = [-70 + 140 * i32::from(base % 2), -40 + 140 * i32::from(base / 2)];
                (format!("Intergenic {}", letter(base)), "intergenic", at, only(base))
            }
        };
        Sketch { name: from.name(), label, group, at, to, emit }
    }
}

pub fn model(entry: &Entry) -> Result<Draft> {
    let (sequence, mut tally, mut skipped) = (bases(entry), Tally::default(), 0);
    for gene in entry.features.iter().filter(|feature| feature.kind == "CDS") {
        let spelt = excerpt(&sequence, gene).and_then(|(bases, exons)| {
            spell(&bases, &exons).filter(|_| !gene.is_incomplete).zip(Some(bases))
        });
        match spelt {
            Some((path, bases)) => tally.add(&path, &bases),
            None => skipped += 1,
        }
    }
    let introns: f64 = tally.intron_bases.get(&Part::Donor(1)).into_iter().flatten().sum();
    eprintln!("Counted {} human genes with {introns} introns, and skipped {skipped}.", tally.genes);
    let start = (0..4).map(|base| (Between(base).name(), 1.0)).collect();
    let states = Place::all().map(|place| tally.sketch(place)).collect();
    draft("Exons and introns", start, states, [[-400, 30], [400, 30]])
}

/// A gene with its flanks, turned to read forward, and where its exons are in that.
fn excerpt(sequence: &[Option<Base>], gene: &Feature) -> Option<(Vec<Base>, Vec<Range<usize>>)> {
    let left = gene.span().start.checked_sub(FLANK_BASES)?;
    let right = gene.span().end + FLANK_BASES;
    let bases = sequence.get(left..right)?.iter().copied().collect::<Option<Vec<_>>>()?;
    let parts = gene.parts.iter();
    Some(if gene.strand == Some(Strand::Reverse) {
        let exons = parts.rev().map(|part| right - part.end..right - part.start);
        (bases.iter().rev().map(|base| 3 - base).collect(), exons.collect())
    } else {
        (bases, parts.map(|part| part.start - left..part.end - left).collect())
    })
}

/// The gene's true path, if the model has it.
fn spell(bases: &[Base], exons: &[Range<usize>]) -> Option<Vec<Place>> {
    let coding: Vec<Base> = exons.iter().flat_map(|exon| &bases[exon.clone()]).copied().collect();
    let mut coding = Coding::spell(&coding).filter(|_| letter(coding[0]) == 'A')?.into_iter();
    let mut path: Vec<Place> = bases[..FLANK_BASES].iter().copied().map(Between).collect();
    for exon in exons {
        if let Some(&Exon(last)) = path.last() {
            let (memory, parts) =
                (Memory::after(last)?, Part::spell(bases.get(path.len()..exon.start)?)?);
            path.extend(parts.into_iter().map(|part| Intron(memory, part)));
        }
        path.extend(coding.by_ref().take(exon.len()).map(Exon));
    }
    path.extend(bases[path.len()..].iter().copied().map(Between));
    Some(path)
}
