//! A plain Markov chain. Nothing here subtracts, so a stay of a million loses no digits.

use std::ops::{Index, IndexMut};

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

/// A square matrix of transitions, indexed by `(from, to)`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Chain {
    size: usize,
    entries: Vec<f64>,
}

impl Index<(usize, usize)> for Chain {
    type Output = f64;

    fn index(&self, (from, to): (usize, usize)) -> &f64 {
        &self.entries[from * self.size + to]
    }
}

impl IndexMut<(usize, usize)> for Chain {
    fn index_mut(&mut self, (from, to): (usize, usize)) -> &mut f64 {
        &mut self.entries[from * self.size + to]
    }
}

impl Chain {
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn row(&self, from: usize) -> &[f64] {
        &self.entries[from * self.size..][..self.size]
    }

    fn successors(&self, from: usize) -> impl Iterator<Item = usize> {
        (0..self.size).filter(move |&to| self[(from, to)] > 0.0)
    }

    /// The transitions among some nodes.
    pub fn among(&self, nodes: &[usize]) -> Self {
        let entries = nodes.iter().flat_map(|&from| nodes.iter().map(move |&to| self[(from, to)]));
        Self { size: nodes.len(), entries: entries.collect() }
    }

    /// Where some weight on the nodes is one step later.
    pub fn step(&self, weights: &[f64]) -> Vec<f64> {
        let mut next = vec![0.0; self.size];
        for (from, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            next.iter_mut().zip(self.row(from)).for_each(|(sum, a)| *sum += weight * a);
        }
        next
    }

    /// A step of this chain, and then one of `other`.
    pub fn then(&self, other: &Self) -> Self {
        Self {
            size: self.size,
            entries: (0..self.size).flat_map(|from| other.step(self.row(from))).collect(),
        }
    }

    /// `start`, and then all that it can lead to.
    pub fn reached_from(&self, start: usize) -> Vec<usize> {
        let (mut reached, mut seen) = (vec![start], vec![false; self.size]);
        seen[start] = true;
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            reached.extend(
                self.successors(node).filter(|&to| !std::mem::replace(&mut seen[to], true)),
            );
            next += 1;
        }
        reached
    }

    /// Sends every arrow into a node on to where the node leads, and gives the chance of leaving it.
    pub fn bypass(&mut self, node: usize) -> Option<f64> {
        self[(node, node)] = 0.0;
        let onward = self.row(node).to_vec();
        let leave = Some(onward.iter().sum::<f64>()).filter(|&leave| leave > 0.0)?;
        for row in self.entries.chunks_mut(self.size).filter(|row| row[node] > 0.0) {
            let into = std::mem::take(&mut row[node]);
            row.iter_mut().zip(&onward).for_each(|(entry, a)| *entry += into * (a / leave));
        }
        Some(leave)
    }

    /// The stationary distribution of a chain in which every node leads to node 0, by the method of
    /// Grassmann, Taksar and Heyman: bypass the nodes one by one, and then put them back.
    pub fn stationary(mut self) -> Vec<f64> {
        let mut inflows = Vec::new();
        for node in (1..self.size).rev() {
            let into: Vec<f64> = (0..node).map(|from| self[(from, node)]).collect();
            inflows.push((into, self.bypass(node).unwrap_or(f64::MIN_POSITIVE)));
        }
        let mut shares = vec![1.0];
        for (into, leave) in inflows.iter().rev() {
            let inflow: f64 = shares.iter().zip(into).map(|(share, a)| share * a).sum();
            // Scaling as it goes keeps a very sticky node from overflowing.
            shares.iter_mut().for_each(|share| *share *= leave / (leave + inflow));
            shares.push(inflow / (leave + inflow));
        }
        shares
    }

    /// The sets of nodes that lead to each other and nowhere else.
    fn closed_classes(&self) -> Vec<Vec<usize>> {
        let arrows = (0..self.size)
            .flat_map(|from| self.successors(from).map(move |to| (from as u32, to as u32)));
        let classes = tarjan_scc(&DiGraph::<(), ()>::from_edges(arrows)).into_iter();
        let classes =
            classes.map(|class| class.iter().map(|node| node.index()).collect::<Vec<_>>());
        classes
            .filter(|class| {
                class.iter().all(|&from| self.successors(from).all(|to| class.contains(&to)))
            })
            .collect()
    }

    /// For a run from `start`: each node's share of the long run, and its expected visits before
    /// the run enters a closed class, up to a factor.
    pub fn visits_from(&self, start: usize) -> (Vec<f64>, Vec<f64>) {
        let reached = self.reached_from(start);
        let mut classes = self.closed_classes();
        classes.retain(|class| reached.contains(&class[0]));
        let passing: Vec<usize> = reached
            .into_iter()
            .filter(|node| classes.iter().all(|class| !class.contains(node)))
            .collect();

        // Starting again in place of settling gives a chain whose shares are the early visits.
        let mut restarting = self.among(&passing);
        for (place, &from) in passing.iter().enumerate() {
            restarting[(place, 0)] +=
                classes.iter().flatten().map(|&to| self[(from, to)]).sum::<f64>();
        }
        let (mut long_run, mut early) = (vec![0.0; self.size], vec![0.0; self.size]);
        passing.iter().zip(restarting.stationary()).for_each(|(&node, share)| early[node] = share);

        let arrivals = self.step(&early);
        for class in &classes {
            let chance = if passing.is_empty() {
                1.0
            } else {
                class.iter().map(|&node| arrivals[node]).sum()
            };
            class
                .iter()
                .zip(self.among(class).stationary())
                .for_each(|(&node, share)| long_run[node] = chance * share);
        }
        (long_run, early)
    }
}
