//! The CpG model's shape, with a chain for genes and a chain for what lies between them.

use trellis_engine::formats::read_model;
use trellis_engine::genome::Entry;
use trellis_engine::model::{Edit, Node, StateId};

use crate::rounding::decimal_shares;
use crate::{Draft, Result, bases};

const SHAPE: &str = include_str!("../../../static/examples/cpg.json");

pub fn model(entry: &Entry) -> Result<Draft> {
    // Block 0 is the genes, on either strand, and block 1 the rest.
    let mut halves = vec![1; entry.sequence.len()];
    for gene in entry.features.iter().filter(|feature| feature.kind == "CDS") {
        gene.parts.iter().for_each(|part| halves[part.clone()].fill(0));
    }
    let (mut pairs, mut stays) = ([[[0.0; 4]; 4]; 2], [[0.0; 2]; 2]);
    for (half, base) in halves.windows(2).zip(bases(entry).windows(2)) {
        stays[half[0]][usize::from(half[0] != half[1])] += 1.0;
        if let (&[Some(from), Some(to)], true) = (base, half[0] == half[1]) {
            pairs[half[0]][usize::from(from)][usize::from(to)] += 1.0;
        }
    }

    let mut edits = vec![
        Edit::SetName("Genes by pairs of bases".into()),
        Edit::Place(Node::Begin, Some([330, -120])),
    ];
    for (half, (group, title, mark)) in
        [("gene", "Gene", 'g'), ("intergenic", "Intergenic", 'i')].into_iter().enumerate()
    {
        edits.push(Edit::SetStay(half, decimal_shares(&stays[half])[0].parse()?));
        for (from, base) in "ACGT".chars().enumerate() {
            let state = StateId(4 * half + from);
            let at = [480 * half + 180 * (from % 2), 180 * (from / 2)].map(|pixels| pixels as i32);
            edits.extend([
                Edit::RenameState(state, format!("{mark}{base}")),
                Edit::SetLabel(state, format!("{title} {base}")),
                Edit::SetGroup(state, group.into()),
                Edit::Place(state.into(), Some(at)),
            ]);
            for (to, share) in decimal_shares(&pairs[half][from]).iter().enumerate() {
                edits.push(Edit::SetBlockEntry(state, StateId(4 * half + to), share.parse()?));
            }
        }
    }
    Ok(read_model(SHAPE)?.edited(&Edit::All(edits))?)
}
