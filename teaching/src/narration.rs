//! A title and a plain sentence for every step, in the example's own terms.

use trellis_engine::model::{Draft, Family, Node, StateId, Symbol};
use trellis_engine::number::{Arithmetic, grouped};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Rule};

use crate::present::{Arrow, Format, NumberView};

/// What a step's card says.
pub struct Wording {
    /// The heading.
    pub title: String,
    /// What happens, in plain words.
    pub sentence: String,
}

/// A title and its sentence.
pub fn wording(title: impl Into<String>, sentence: impl Into<String>) -> Wording {
    Wording { title: title.into(), sentence: sentence.into() }
}

/// The words that the sentences about one cell are made with.
struct Scene<'a> {
    decoding: &'a Decoding,
    explanation: &'a Explanation,
    /// The cell's state: `Loaded`.
    state: &'a str,
    /// Its position: `roll 4`.
    here: String,
    /// `rolls`.
    many: String,
}

/// A state's label or name, or Begin or End.
pub fn title_of(draft: &Draft, node: Node) -> &str {
    node.state().map_or(draft.node_name(node), |state| draft.state(state).title())
}

fn position(decoding: &Decoding, column: usize) -> String {
    if column == 0 {
        "the start".into()
    } else {
        format!("{} {}", decoding.draft().noun().one, grouped(decoding.position(column)))
    }
}

/// `Fair`, or `Fair and Loaded`.
fn titles(draft: &Draft, nodes: &[Node]) -> String {
    match nodes {
        [] => String::new(),
        [only] => title_of(draft, *only).into(),
        [first, second] => format!("{} and {}", title_of(draft, *first), title_of(draft, *second)),
        _ => draft.list_names(nodes.iter().copied()),
    }
}

/// What is said before the first step.
pub fn ready(algorithm: Algorithm, draft: &Draft) -> Wording {
    let (many, probability) = (draft.noun().many, probability_word(draft));
    match algorithm {
        Algorithm::Viterbi => wording(
            format!("Viterbi: which path of states best explains the {many}?"),
            format!(
                "We see the {many}, but not the states behind them. Each cell will hold the {probability} of the best path that ends in its state at its position."
            ),
        ),
        Algorithm::Forward => wording(
            format!("Forward: how probable are the {many}, over all paths?"),
            format!(
                "Each cell will hold the {probability} of the {many} so far, summed over every path that ends in its state. It is Viterbi with a sum in place of the maximum."
            ),
        ),
        Algorithm::Backward => wording(
            format!("Backward: how probable are the {many} that are still to come?"),
            format!(
                "Each cell will hold the {probability} of the {many} after its position, given its state. The table fills from the right."
            ),
        ),
        _ => wording(
            "Posterior: how probable is each state at each position?",
            format!(
                "Forward covers the {many} up to a cell, and backward those after it. Their product is the weight of all paths through the cell."
            ),
        ),
    }
}

/// What is said of a cell that has been filled.
pub fn cell(decoding: &Decoding, explanation: &Explanation) -> Wording {
    let draft = decoding.draft();
    let scene = Scene {
        decoding,
        explanation,
        state: title_of(draft, explanation.cell.node),
        here: position(decoding, explanation.cell.column),
        many: draft.noun().many,
    };
    match (explanation.algorithm, explanation.rule) {
        (Algorithm::Posterior, _) => scene.posterior(),
        (Algorithm::Backward, _) => scene.backward(),
        (_, Rule::Given) if explanation.cell.node == Node::End => empty_sequence(),
        (_, Rule::Given) => wording(
            "Every path starts in Begin",
            "Before anything is emitted, a path is in Begin for certain, and cannot be in an emitting state.",
        ),
        (Algorithm::Viterbi, Rule::Result) => scene.viterbi_result(),
        (_, Rule::Result) => scene.forward_result(),
        (Algorithm::Viterbi, _) => wording(
            format!("The best way to be in {} {}", scene.state, scene.when()),
            scene.arrival(),
        ),
        _ => wording(
            format!("All the ways to be in {} {}", scene.state, scene.when()),
            scene.arrival(),
        ),
    }
}

/// What a state's emission of a symbol, of numbers or of nothing that was observed comes to.
fn emission(draft: &Draft, state: StateId, symbol: Symbol) -> String {
    let (alphabet, e) = (draft.alphabet(), draft.emission(state, symbol));
    let (state, name) = (draft.state(state).title(), alphabet.name(symbol));
    if Some(symbol) == alphabet.unobserved() {
        "Nothing was observed here, so every state has the factor 1.".into()
    } else if has_densities(draft) {
        format!("{state} then emits {name} with density {e}. A density can pass 1.")
    } else if alphabet.is_numbers() {
        format!("{state} then emits {name} with probability {e}.")
    } else {
        format!("{state} then emits the {name} with probability {e}.")
    }
}

/// Whether a model's emissions are densities rather than probabilities.
pub fn has_densities(draft: &Draft) -> bool {
    draft.tracks().iter().any(|track| track.family == Family::Normal)
}

/// What the cells of a model's tables hold.
pub fn probability_word(draft: &Draft) -> &'static str {
    if has_densities(draft) { "density" } else { "probability" }
}

fn empty_sequence() -> Wording {
    wording(
        "The empty sequence",
        "There is nothing to emit and no End to reach, so the one empty path is certain.",
    )
}

impl Scene<'_> {
    fn draft(&self) -> &Draft {
        self.decoding.draft()
    }

    fn is_silent(&self) -> bool {
        self.explanation
            .cell
            .node
            .state()
            .is_some_and(|state| self.draft().state(state).is_silent())
    }

    fn when(&self) -> String {
        let just_after = self.is_silent() && self.explanation.cell.column > 0;
        format!("{} {}", if just_after { "after" } else { "at" }, self.here)
    }

    fn chosen(&self) -> Vec<Node> {
        self.explanation
            .terms
            .iter()
            .filter(|term| term.chosen)
            .map(|term| term.cell.node)
            .collect()
    }

    fn is_zero(&self) -> bool {
        !self.decoding.ln(self.explanation.algorithm, self.explanation.cell).is_finite()
    }

    fn arrival(&self) -> String {
        let Self { state, here, .. } = self;
        let Cell { node, column } = self.explanation.cell;
        let (from, tie) = (titles(self.draft(), &self.chosen()), self.chosen().len() > 1);
        let is_viterbi = self.explanation.algorithm == Algorithm::Viterbi;
        let Some(emitter) = node.state().filter(|_| !self.is_silent()) else {
            return self.silent_arrival();
        };
        let symbol = self.decoding.symbol(column);
        let (e, emits) =
            (self.draft().emission(emitter, symbol), emission(self.draft(), emitter, symbol));
        let symbol = self.draft().alphabet().name(symbol);
        let before = position(self.decoding, column - 1);
        match self.explanation.rule {
            _ if e.is_zero() => {
                format!("{state} never emits {symbol}, so no path is in it at {here}.")
            }
            Rule::First if self.is_zero() => {
                format!("Begin never leads to {state}, so no path starts there.")
            }
            _ if self.is_zero() => format!(
                "No path that gets as far as {before} can go on to {state}, so none is in it at {here}."
            ),
            Rule::First => {
                let a = self.draft().transition(Node::Begin, node);
                format!(
                    "There is only one way here: the path goes from Begin to {state} with probability {a}. {emits}"
                )
            }
            _ if is_viterbi && tie => format!(
                "The paths from {from} tie, so this cell points back to each of them. {emits}"
            ),
            _ if is_viterbi => format!(
                "The best path that is in {state} at {here} comes from {from}, so this cell points back there. {emits}"
            ),
            _ => format!(
                "Forward adds up the paths that come into {state}, wherever they were at {before}. {emits}"
            ),
        }
    }

    fn silent_arrival(&self) -> String {
        let state = self.state;
        let from = titles(self.draft(), &self.chosen());
        match (self.explanation.algorithm, self.cycle()) {
            _ if self.is_zero() => format!(
                "{state} is silent, so it is reached from its own column, and no path there leads to it."
            ),
            (Algorithm::Viterbi, _) if self.chosen().len() > 1 => format!(
                "{state} is silent, so it is reached from its own column. The paths from {from} tie, and it points back to each."
            ),
            (Algorithm::Viterbi, Some(cycle)) => format!(
                "{state} is silent, and the best path reaches it from {from} in this same column. The cycle {cycle} is settled together: a lap of it only costs probability."
            ),
            (Algorithm::Viterbi, None) => format!(
                "{state} is silent, so the best path reaches it from {from} in this same column, and there is no emission. That is why it is filled after all that leads into it."
            ),
            (_, Some(cycle)) => format!(
                "A path enters the silent cycle {cycle} at some state m, and can go round any number of times. N = (I − A)⁻¹ = I + A + A² + … adds up all those laps on the way to {state}. A path counts once for each visit, so the cell can pass 1."
            ),
            (_, None) => format!(
                "{state} is silent, so forward adds up the paths that reach it from this same column, and there is no emission. That is why it is filled after all that leads into it."
            ),
        }
    }

    fn cycle(&self) -> Option<String> {
        let cycle = self.decoding.model().cycle_of(self.explanation.cell.node.state()?)?;
        Some(self.draft().list_names(cycle.iter().copied()))
    }

    fn viterbi_result(&self) -> Wording {
        let last = titles(self.draft(), &self.chosen());
        let sentence = match (self.chosen().len(), self.draft().has_end()) {
            (0, _) => {
                "No path gets through the whole sequence, so there is nothing to trace back.".into()
            }
            (1, true) => format!(
                "Every path must still step to End. Counting that step, the best one finishes in {last}, and the traceback starts there."
            ),
            (1, false) => format!(
                "The model has no End, so the best path finishes in the largest cell of the last column, {last}. The traceback starts there."
            ),
            _ => format!(
                "The paths that finish in {last} tie. The traceback starts from the first of them."
            ),
        };
        wording(
            format!("Termination: the {} of the best path", probability_word(self.draft())),
            sentence,
        )
    }

    fn forward_result(&self) -> Wording {
        let many = &self.many;
        let sentence = if self.draft().has_end() {
            format!(
                "Each cell of the last column steps to End. Their sum covers every path that emits these {many}."
            )
        } else {
            format!(
                "The model has no End, so the sum of the last column covers every path that emits these {many}."
            )
        };
        wording(
            format!("Termination: the {} of the {many}", probability_word(self.draft())),
            sentence,
        )
    }

    fn backward(&self) -> Wording {
        let Self { state, here, many, .. } = self;
        let title = format!("What is still to come, from {state} {}", self.when());
        let (one, has_silent) = (self.draft().noun().one, self.draft().has_silent_states());
        let next =
            Some(self.explanation.cell.column + 1).filter(|&next| next <= self.decoding.length());
        let next = next.map(|next| self.draft().alphabet().name(self.decoding.symbol(next)));
        let sentence = match (self.explanation.rule, next) {
            (Rule::Given, _) if self.explanation.cell == Cell::BEGIN => return empty_sequence(),
            (Rule::Result, _) if has_silent => {
                return wording(
                    format!("Termination: the probability of the {many}"),
                    "Every path starts in Begin, in column 0. From there it goes to a silent state in that column, or straight to the first emission.",
                );
            }
            (Rule::Result, _) => {
                return wording(
                    format!("Termination: the probability of the {many}"),
                    format!(
                        "Column 1 covers only what comes after the first {one}. One more step, from Begin, brings in the start and the first emission."
                    ),
                );
            }
            (Rule::Given, _) if self.is_silent() => format!(
                "Without End a path stops at its last emission, so none goes on to the silent {state} after it."
            ),
            (Rule::Given, _) => format!(
                "A backward cell is the probability of the {many} after its position. There are none after {here}, and the model has no End to reach, so what is left is certain."
            ),
            (Rule::Cycle, _) => format!(
                "From {state} a path can go round the silent cycle {} any number of times, and leaves it at some state m. N = (I − A)⁻¹ = I + A + A² + … adds up all those laps.",
                self.cycle().unwrap_or_default()
            ),
            (_, None) if has_silent => format!(
                "There are no {many} after {here}, but the path must still reach End from {state}, directly or through silent states."
            ),
            (_, None) => format!(
                "There are no {many} after {here}, but the path must still step from {state} to End. With an End state, backward starts from that step and not from 1."
            ),
            (_, Some("?")) if self.draft().alphabet().unobserved().is_some() => format!(
                "From {state} the path moves on. The next {one} was not observed, so every state has the factor 1 there, and then comes all the rest."
            ),
            (_, Some(symbol)) if has_silent => format!(
                "From {state} the path moves to an emitting state, which emits the next {one}, the {symbol}, or to a silent state in this same column."
            ),
            (_, Some(symbol)) => format!(
                "From {state} the path moves to some state, which emits the next {one}, the {symbol}, and then all the rest. The emission at {here} is not part of this cell."
            ),
        };
        wording(title, sentence)
    }

    fn posterior(&self) -> Wording {
        let Self { state, here, many, .. } = self;
        let value =
            self.decoding.value(Algorithm::Posterior, self.explanation.cell, Arithmetic::Wide);
        let share = Format { view: NumberView::Probability, digits: 4 }.show(&value);
        let share = if share.rounded { format!("about {}", share.text) } else { share.text };
        if self.is_silent() {
            return wording(
                format!("How often a path visits {state} {}", self.when()),
                format!(
                    "{state} is silent, so this is an expected number of visits, {share}, and is not part of the column’s sum."
                ),
            );
        }
        wording(
            format!("The chance of {state} at {here}, given all the {many}"),
            format!(
                "Forward covers the paths up to this cell, and backward those from it on. Together they are all paths through {state} at {here}, and their share of the total is {share}."
            ),
        )
    }
}

/// The traceback goes from `later`, which is explained, to `earlier`.
pub fn trace(decoding: &Decoding, later: &Explanation, earlier: Cell) -> Wording {
    let draft = decoding.draft();
    let (state, here) = (title_of(draft, earlier.node), position(decoding, earlier.column));
    let from = title_of(draft, later.cell.node);
    let pointers: Vec<Node> =
        later.terms.iter().filter(|term| term.chosen).map(|term| term.cell.node).collect();
    let emitter = earlier.node.state().filter(|&state| !draft.state(state).is_silent());
    let step = match (later.cell.node, pointers.len()) {
        (Node::End, 1) => format!("Termination chose {state}, so the best path finishes there."),
        (Node::End, _) => format!(
            "{} tie at termination. We follow the first; the others are just as good.",
            titles(draft, &pointers)
        ),
        (_, 1) => {
            format!("The cell of {from} points back to {state}, so the best path came from there.")
        }
        _ => format!(
            "The cell of {from} points back to {}, which tie. We follow the first; the others are just as good.",
            titles(draft, &pointers)
        ),
    };
    let Some(emitter) = emitter else {
        let sentence =
            format!("{step} {state} is silent, so the next pointer stays in this column.");
        return wording(format!("Traceback: through the silent {state}"), sentence);
    };
    let largest: Vec<Node> =
        decoding.largest_in_column(earlier.column).into_iter().map(Node::from).collect();
    let sentence = if largest.contains(&emitter.into()) {
        step
    } else {
        format!(
            "{step} That is not this column’s largest cell, which is {}: the largest is best so far, but not once what follows is counted.",
            titles(draft, &largest)
        )
    };
    wording(format!("Traceback: {state} at {here}"), sentence)
}

/// What is said before the first step of ξ.
pub fn xi_ready(draft: &Draft) -> Wording {
    wording(
        "How probable is each transition at each position?",
        format!(
            "Each cell will hold the chance that the path takes its row’s step on leaving its column, given all the {}. A row adds up to the expected count that Baum-Welch uses.",
            draft.noun().many
        ),
    )
}

/// What is said of a cell of ξ. Without an explanation, no path could take the step there.
pub fn xi_cell(
    decoding: &Decoding,
    (from, to): Arrow,
    column: usize,
    is_possible: bool,
) -> Wording {
    let (draft, here) = (decoding.draft(), position(decoding, column));
    let (emits, [from, to]) =
        (decoding.model().emits(to.into()), [from, to].map(|state| title_of(draft, state.into())));
    let sentence = match (is_possible, emits) {
        (false, _) if column == 0 => format!("No path is in {from} before anything is emitted."),
        (false, _) => format!("No symbol is left for {to} to emit, so no path takes this step."),
        (true, true) => format!(
            "Forward covers the paths up to {from} at {here}. Then come the step, the emission of {to} at {}, and backward from there on. Their product is a share of the total.",
            position(decoding, column + 1)
        ),
        (true, false) => format!(
            "{to} is silent, so the step stays in this column and emits nothing. Forward covers the paths up to {from}, and backward those from {to} on."
        ),
    };
    wording(format!("The chance of a step from {from} to {to} after {here}"), sentence)
}

/// What is said of a row's sum.
pub fn xi_sum(draft: &Draft, (from, to): Arrow) -> Wording {
    let [from, to] = [from, to].map(|state| title_of(draft, state.into()));
    wording(
        format!("How often a path steps from {from} to {to}"),
        format!(
            "The row adds up to an expected count. Baum-Welch divides it by the count of all steps out of {from}, to get the new transition."
        ),
    )
}

/// What a silent cell is, when it is taken from the emitting cells in one step.
pub const SILENT_PATHS: &str = "The factor with a raised D (t^D in Baldi and Brunak) sums every path between its two states that has only silent states between them. It is the same in every column, so a program can work it out once.";

/// Why a silent cycle needs no more terms.
pub const LAPS: &str =
    "The way there, times 1 + r + r² + … = 1 ÷ (1 − r) for laps of probability r.";

/// The order in which a column with silent states is filled.
pub fn filling_order(algorithm: Algorithm, order: &[Node], draft: &Draft) -> String {
    let order = draft.list_names(order.iter().copied());
    match algorithm {
        Algorithm::Backward => format!("A column is filled in the order {order}. A silent state uses up no symbol, so it comes before all that leads into it."),
        Algorithm::Posterior => "A silent state uses up no symbol, so its cell counts visits and is no part of its column’s sum.".into(),
        _ => format!("A column is filled in the order {order}. A silent state uses up no symbol, so it waits for all that leads into it. Column 0 holds what a path can reach before it emits."),
    }
}

/// The heading of a term's line.
pub fn term_preposition(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Backward => "to",
        Algorithm::Posterior => "through",
        _ => "from",
    }
}

/// The terms that are left out because they are 0.
pub fn zero_terms(algorithm: Algorithm, nodes: &[Node], draft: &Draft) -> String {
    format!(
        "{} {}: probability 0",
        term_preposition(algorithm),
        draft.list_names(nodes.iter().copied())
    )
}

/// What scaled columns are.
pub fn scaling_note(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Backward => "Each s is the scale of a forward column.",
        Algorithm::Posterior => {
            "The scales in f and b have already divided out P(x), apart from any step to End."
        }
        _ => "Each s is what its column’s emitting cells sum to before they are divided.",
    }
}

/// For a cell that plain floating point has lost.
pub fn underflow_note(truth: &str) -> String {
    format!("Floating point has lost this number. Its true value is about {truth}.")
}

/// What the table's numbers are, where they are not plain probabilities.
pub fn unit(view: NumberView) -> &'static str {
    match view {
        NumberView::Scaled => "scaled",
        NumberView::Plain => "64-bit floats",
        _ => view.log_name().unwrap_or_default(),
    }
}

/// For the terms that do not fit on the card.
pub fn smaller_terms(count: usize) -> String {
    format!("Show the other {count} terms, none larger")
}
