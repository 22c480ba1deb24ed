//! The options that say how counts become probabilities.

use anyhow::{Context, Result, ensure};
use trellis_engine::model::{Draft, Parameter, RowId, StateId, TrackParameter};
use trellis_engine::train::{Pseudocounts, Rules, Tie};

use super::amount;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Prior {
    /// The amount goes to every count.
    Each,
    /// It goes to every row: to emissions by the symbols' shares of the data, to transitions evenly.
    Background,
    /// It goes to every row, by the model's own probabilities.
    Model,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Priors, locks and ties")]
pub struct RuleOptions {
    /// Add this amount to the counts of all that is not 0 in the model.
    #[arg(long, value_name = "AMOUNT", value_parser = amount)]
    pseudocount: Option<f64>,
    /// How the pseudocount is shared out [default: each].
    #[arg(long, requires = "pseudocount")]
    prior: Option<Prior>,
    /// Keep the start as it is.
    #[arg(long)]
    lock_start: bool,
    /// Keep a state's transitions, as in F, or one of them, as in F:L. Can be repeated.
    #[arg(long, value_name = "FROM[:TO]")]
    lock_transitions: Vec<String>,
    /// Keep a state's emissions, as in L, or one of them, as in L:6. For numbers that is a track,
    /// or one of its numbers, as in loss:ratio or loss:ratio.sd. Can be repeated.
    #[arg(long, value_name = "STATE[:SYMBOL]")]
    lock_emissions: Vec<String>,
    /// Give some states, as in A,B, one row of transitions. Can be repeated.
    #[arg(long, value_name = "STATES")]
    tie_transitions: Vec<String>,
    /// Give some states, as in A,B, one row of emissions. Can be repeated.
    #[arg(long, value_name = "STATES")]
    tie_emissions: Vec<String>,
    /// Follow Rosalind's habits: keep the start, and make a row without counts uniform.
    #[arg(long)]
    rosalind: bool,
}

impl RuleOptions {
    pub fn rules(&self, draft: &Draft, is_rosalind_problem: bool) -> Result<Rules> {
        let mut rules = Rules::default();
        rules.pseudocounts = match (self.pseudocount, self.prior) {
            (None, _) => Pseudocounts::None,
            (Some(amount), None | Some(Prior::Each)) => Pseudocounts::Each(amount),
            (Some(amount), Some(Prior::Background)) => Pseudocounts::Background(amount),
            (Some(amount), Some(Prior::Model)) => Pseudocounts::Model(amount),
        };
        if self.rosalind || is_rosalind_problem {
            rules.follow_rosalind(draft);
        }
        if self.lock_start {
            rules.lock_start(draft);
        }
        for text in &self.lock_transitions {
            rules.locks.extend(
                transitions(text, draft).with_context(|| format!("--lock-transitions {text}"))?,
            );
        }
        for text in &self.lock_emissions {
            if draft.alphabet().is_numbers() {
                let locks = distributions(text, draft);
                rules
                    .track_locks
                    .extend(locks.with_context(|| format!("--lock-emissions {text}"))?);
                continue;
            }
            rules.locks.extend(
                emissions(text, draft).with_context(|| format!("--lock-emissions {text}"))?,
            );
        }
        for text in &self.tie_transitions {
            let states = tied(text, |name| state(name, draft));
            rules.ties.push(Tie::Transitions(
                states.with_context(|| format!("--tie-transitions {text}"))?,
            ));
        }
        for text in &self.tie_emissions {
            let states = tied(text, |name| emitter(name, draft));
            rules
                .ties
                .push(Tie::Emissions(states.with_context(|| format!("--tie-emissions {text}"))?));
        }
        Ok(rules)
    }
}

fn state(name: &str, draft: &Draft) -> Result<StateId> {
    let unknown =
        || format!("“{name}” is not a state. Use {}.", draft.list_names(draft.state_ids()));
    draft.find_state(name).with_context(unknown)
}

fn emitter(name: &str, draft: &Draft) -> Result<StateId> {
    let state = state(name, draft)?;
    ensure!(!draft.state(state).is_silent(), "{name} is silent. Name a state that emits.");
    Ok(state)
}

fn tied(text: &str, find: impl Fn(&str) -> Result<StateId>) -> Result<Vec<StateId>> {
    let states = text.split(',').map(|name| find(name.trim())).collect::<Result<Vec<_>>>()?;
    ensure!(
        states.iter().any(|&state| state != states[0]),
        "A tie needs two states or more. Put commas between their names."
    );
    Ok(states)
}

/// A row's name, and an entry's if there is one. A state's name can have a colon of its own.
fn row_and_entry<'a>(text: &'a str, draft: &Draft) -> (&'a str, Option<&'a str>) {
    let splits = text.rmatch_indices(':').map(|(at, _)| (&text[..at], Some(&text[at + 1..])));
    let readings: Vec<_> = std::iter::once((text, None)).chain(splits).collect();
    let known = readings.iter().find(|(row, _)| draft.find_state(row).is_some());
    *known.unwrap_or(&readings[readings.len() - 1])
}

fn whole_row(row: RowId, draft: &Draft) -> Vec<Parameter> {
    draft.parameters().into_iter().filter(|parameter| parameter.row() == row).collect()
}

fn transitions(text: &str, draft: &Draft) -> Result<Vec<Parameter>> {
    let (from, to) = row_and_entry(text, draft);
    let source = draft.sources().find(|&node| draft.node_name(node) == from);
    let from = source.map_or_else(|| state(from, draft).map(Into::into), Ok)?;
    let Some(to) = to else { return Ok(whole_row(RowId::Transitions(from), draft)) };
    let target = draft.targets().find(|&node| draft.node_name(node) == to);
    let unknown =
        || format!("No transition leads to “{to}”. Use {}.", draft.list_names(draft.targets()));
    Ok(vec![Parameter::Transition(from, target.with_context(unknown)?)])
}

fn distributions(text: &str, draft: &Draft) -> Result<Vec<TrackParameter>> {
    let (name, entry) = row_and_entry(text, draft);
    let (state, mut all) = (emitter(name, draft)?, draft.track_parameters());
    all.retain(|own| own.state == state);
    let track = |own: &TrackParameter| &draft.tracks()[own.track].name;
    let whole = |own: &TrackParameter| format!("{}.{}", track(own), own.measure.key());
    let known: Vec<String> = all.iter().map(whole).collect();
    all.retain(|own| entry.is_none_or(|entry| entry == track(own) || entry == whole(own)));
    ensure!(
        !all.is_empty(),
        "{name} has no “{}”. Use a track, or one of {}.",
        entry.unwrap_or_default(),
        known.join(", ")
    );
    Ok(all)
}

fn emissions(text: &str, draft: &Draft) -> Result<Vec<Parameter>> {
    let (name, symbol) = row_and_entry(text, draft);
    let (state, alphabet) = (emitter(name, draft)?, draft.alphabet());
    let Some(name) = symbol else { return Ok(whole_row(RowId::Emissions(state), draft)) };
    let symbol = alphabet.symbols().find(|&symbol| alphabet.name(symbol) == name);
    let unknown = || {
        let known: Vec<&str> = alphabet.symbols().map(|symbol| alphabet.name(symbol)).collect();
        format!("“{name}” is not a symbol. Use {}.", known.join(", "))
    };
    Ok(vec![Parameter::Emission(state, symbol.with_context(unknown)?)])
}
