//! Which factors the current step uses, so that every widget can light its own.

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Explanation, Source};
use trellis_teaching::present::Role;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub role: Role,
    /// Whether it is in a term that Viterbi drops.
    pub loses: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lighting(Vec<(Source, Light)>, Vec<Node>);

impl Lighting {
    pub fn of(explanation: &Explanation) -> Self {
        let algorithm = explanation.algorithm;
        let light = |source, loses| (source, Light { role: Role::of(source, algorithm), loses });
        let in_terms = explanation.used_terms().flat_map(|term| {
            let loses = algorithm == Algorithm::Viterbi && !term.chosen;
            term.factors.iter().map(move |factor| light(factor.source, loses))
        });
        Self(
            in_terms
                .chain(explanation.outer.iter().map(|factor| light(factor.source, false)))
                .collect(),
            Vec::new(),
        )
    }

    /// The same factors, with nothing to tell which term wins.
    pub fn undecided(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, light)| light.loses = false);
        self
    }

    /// Lights a path too, whose nodes are in order.
    pub fn with_path(self, path: Vec<Node>) -> Self {
        Self(self.0, path)
    }

    pub fn path(&self) -> &[Node] {
        &self.1
    }

    pub fn of_sources(sources: impl Iterator<Item = Source>) -> Self {
        Self(
            sources
                .map(|source| {
                    (source, Light { role: Role::of(source, Algorithm::Viterbi), loses: false })
                })
                .collect(),
            Vec::new(),
        )
    }

    /// The transitions that are lit, those of a winning term first.
    pub fn transitions(&self) -> impl Iterator<Item = (Node, Node)> {
        let with = |loses: bool| self.0.iter().filter(move |(_, light)| light.loses == loses);
        with(false).chain(with(true)).filter_map(|(source, _)| match *source {
            Source::Transition(from, to) => Some((from, to)),
            _ => None,
        })
    }

    pub fn has_emission_of(&self, state: trellis_engine::model::StateId) -> bool {
        self.0.iter().any(|(source, _)| matches!(source, Source::Emission(own, _) if *own == state))
    }

    pub fn get(&self, source: Source) -> Option<Light> {
        self.0.iter().find(|(lit, _)| *lit == source).map(|(_, light)| *light)
    }

    /// The class that colours a source, if it is lit.
    pub fn class(&self, source: Source) -> Option<&'static str> {
        self.get(source).map(|light| role_class(light.role))
    }
}

pub fn role_class(role: Role) -> &'static str {
    match role {
        Role::Cell => "lit as-cell",
        Role::Transition => "lit as-transition",
        Role::Emission => "lit as-emission",
        Role::BackwardCell => "lit as-backward",
        Role::Result => "lit as-result",
        Role::Slip => "as-slip",
        _ => "lit as-other",
    }
}

pub fn node_key(node: Node) -> String {
    match node {
        Node::Begin => "begin".into(),
        Node::State(state) => state.0.to_string(),
        Node::End => "end".into(),
    }
}

/// What goes in `data-factor`. It is made of numbers, never of the user's names.
pub fn factor_key(source: Source) -> String {
    let node = node_key;
    match source {
        Source::Cell(table, cell) => {
            format!("cell-{}-{}-{}", table as usize, node(cell.node), cell.column)
        }
        Source::Transition(from, to) => format!("transition-{}-{}", node(from), node(to)),
        Source::Emission(state, symbol) => format!("emission-{}-{}", state.0, symbol.index()),
        Source::PairEmission(a, b) => format!("pair-{}-{}", a.index(), b.index()),
        Source::Cycle(from, to) => format!("cycle-{}-{}", from.0, to.0),
        Source::SilentPaths(from, to) => format!("silent-{}-{}", node(from), node(to)),
        Source::Scale(_, column) => format!("scale-{column}"),
        _ => "total".into(),
    }
}
