//! The model that a text's blocks make.

use super::choices::{Block, Choices, Reading, StartRule};
use super::clues::Clues;
use super::grid::{Grid, Sheet};
use super::naming::{self, listed};
use super::roles::{Casting, Parts};
use super::tracks::TrackTable;
use super::transitions::Transitions;
use super::{ImportError, Imported, Importer, by_line, emissions};
use crate::limits;
use crate::model::{
    Alphabet, Draft, ModelError, Node, Probability, State, StateId, check_state_name, row_of,
    set_entry, shortlist, uniform,
};
use crate::number::{Exact, Number};

/// A vector's entry for each state.
fn by_state(grid: &Grid, states: &[String]) -> Result<Vec<Probability>, ImportError> {
    if grid.width().min(grid.height()) > 1 {
        return Err(grid.misfit(states.len()));
    }
    let standing = if grid.width() == 1 { grid.clone() } else { grid.transposed() };
    let mut entries = vec![Probability::zero().clone(); states.len()];
    for (place, row) in standing.places(states)?.into_iter().zip(standing.cells) {
        entries[place] = row[0].clone();
    }
    Ok(entries)
}

fn names_of(draft: &Draft) -> Vec<String> {
    draft.states.iter().map(|state| state.name.clone()).collect()
}

/// States without any numbers. The alphabet is a stand-in until the emissions bring theirs.
pub(super) fn blank_draft(names: &[String]) -> Result<Draft, ModelError> {
    if names.len() > limits::STATES {
        return Err(ModelError::TooManyStates(names.len()));
    }
    for (index, name) in names.iter().enumerate() {
        check_state_name(name)?;
        if names[..index].contains(name) {
            return Err(ModelError::RepeatedState(name.clone()));
        }
    }
    Ok(Draft::new(
        Alphabet::new(vec!["1".into()])?,
        names.iter().cloned().map(State::named).collect(),
    ))
}

/// A model in the making, with what has been assumed for it.
struct Assembly<'a> {
    choices: &'a Choices,
    clues: Clues,
    notes: Vec<String>,
    first_symbol: Option<usize>,
    start: Option<StartRule>,
}

pub(super) fn read(
    mut sheet: Sheet,
    clues: Clues,
    importer: Importer,
    choices: &Choices,
) -> Reading {
    let mut assembly = Assembly::new(choices, clues);
    let (grids, others) = (std::mem::take(&mut sheet.grids), std::mem::take(&mut sheet.others));
    let is_empty = others.is_empty()
        && grids.iter().map(|grid| grid.height() * grid.width()).sum::<usize>() < 2;
    if is_empty {
        return Reading::of(Err(ImportError::NoMatrix));
    }
    let mut casting = Casting::new(grids, others, &mut assembly.notes);
    let parts = casting.settle(choices, importer.base, importer.first_square, &mut assembly.notes);
    let model = parts.and_then(|parts| assembly.model(parts, sheet, importer, casting.misfit()));
    assembly.reading(casting.blocks(), model)
}

pub(super) fn read_by_line(
    text: &str,
    clues: Clues,
    importer: Importer,
    choices: &Choices,
) -> Reading {
    let (mut assembly, (blocks, parts)) =
        (Assembly::new(choices, clues), by_line::read(text, choices));
    assembly.notes.push(
        "Where no names say otherwise, numbers are taken in the order of reading. Check each row."
            .into(),
    );
    let model = parts
        .and_then(|parts| assembly.model(parts, Sheet::default(), importer, ImportError::NoLines));
    assembly.reading(blocks, model)
}

impl<'a> Assembly<'a> {
    fn new(choices: &'a Choices, clues: Clues) -> Self {
        Self { choices, clues, notes: Vec::new(), first_symbol: None, start: None }
    }

    fn reading(self, blocks: Vec<Block>, model: Result<Imported, ImportError>) -> Reading {
        Reading { blocks, first_symbol: self.first_symbol, start: self.start, model }
    }

    fn model(
        &mut self,
        mut parts: Parts,
        sheet: Sheet,
        importer: Importer,
        misfit: ImportError,
    ) -> Result<Imported, ImportError> {
        let (base, notes) = (importer.base, &mut self.notes);
        if [&parts.transitions, &parts.emissions, &parts.start, &parts.end]
            .iter()
            .all(|part| part.is_none())
        {
            return Err(misfit);
        }
        let mut transitions =
            parts.transitions.map(|grid| Transitions::read(&grid, notes)).transpose()?;
        if let Some(Transitions { start, end, emissions, .. }) = &mut transitions {
            for (inside, apart) in [
                (start, &mut parts.start),
                (end, &mut parts.end),
                (emissions, &mut parts.emissions),
            ] {
                if inside.is_some() && apart.is_some() {
                    return Err(misfit);
                }
                *apart = apart.take().or(inside.take());
            }
        }

        let square = transitions.as_ref().map(|table| &table.square);
        let count =
            square.map(Grid::height).or(base.map(|base| base.states.len())).ok_or(misfit)?;
        let given = square.map_or_else(|| base.map(names_of), |square| square.rows.clone());
        let given = if given.is_some() {
            given
        } else {
            listed(sheet.states, "the list of states", count)?
        };
        let mut emissions =
            parts.emissions.map(|grid| emissions::oriented(grid, given.as_deref(), count, notes));
        let mut tracks = sheet.tracks;
        if let Some(mut chances) = emissions.take_if(|_| self.choices.has_chances_of_yes) {
            if chances.width() == 1 {
                emissions::add_chances_of_no(&mut chances);
                emissions = Some(chances);
            } else {
                let names = listed(self.choices.symbols.clone(), "the tracks", chances.width())?;
                tracks = Some(TrackTable::of_chances(chances, names));
            }
        }
        let words = |text: &str| text.split_whitespace().map(String::from).collect::<Vec<_>>();
        let is_chosen = self.choices.roles.values().any(|role| *role == super::BlockRole::Sequence);
        let named = sheet.sequence.as_deref().map(words).filter(|_| !is_chosen);
        let sequence = named.or(parts.sequence);
        let [loose_states, loose_symbols] = naming::loose(
            &sheet.lists,
            [square, emissions.as_ref()],
            (count, sequence.as_deref().unwrap_or_default()),
            self.choices,
        );
        let of_start = parts.start.iter().flat_map(|grid| [&grid.rows, &grid.columns]).flatten();
        let given = given
            .or_else(|| emissions.as_ref()?.rows.clone().filter(|rows| rows.len() == count))
            .or_else(|| {
                of_start
                    .into_iter()
                    .find(|labels| labels.len() == count && count > 1)
                    .cloned()
                    .filter(|_| base.is_none() || emissions.is_some())
            });
        // A text with only part of a model changes the open one, if it has the same states.
        let base = base.filter(|base| {
            let same_names = given.as_ref().is_none_or(|names| *names == names_of(base));
            (transitions.is_none() || (emissions.is_none() && tracks.is_none()))
                && base.states.len() == count
                && same_names
        });
        let names = (given.or(base.map(names_of)).or(loose_states))
            .unwrap_or_else(|| (1..=count).map(|number| format!("S{number}")).collect());
        let chosen = listed(self.choices.states.clone(), "the names of the states", count)?;
        let mut draft = match base {
            Some(base) => base.clone(),
            None => blank_draft(chosen.as_ref().unwrap_or(&names))?,
        };

        let end = parts.end.map(|grid| by_state(&grid, &names)).transpose()?;
        if let Some(table) = &mut transitions {
            table.orient(end.as_deref().unwrap_or_default(), notes);
            (draft.has_end, draft.blocks) = (false, None);
            for (state, entries) in draft.states.iter_mut().zip(&table.square.cells) {
                state.to = row_of((0..count).map(|to| Node::State(StateId(to))), entries);
            }
        }
        if let Some(end) = end {
            (draft.has_end, draft.blocks) = (true, None);
            draft
                .states
                .iter_mut()
                .zip(end)
                .for_each(|(state, entry)| set_entry(&mut state.to, Node::End, entry));
        }
        let sequence = match (&emissions, tracks) {
            (_, Some(tracks)) => tracks.fill(&mut draft, &names).map(|()| None)?,
            (Some(grid), None) => {
                let kept = base
                    .map(|base| base.alphabet.names().to_vec())
                    .filter(|names| names.len() == grid.width());
                let own = match &grid.columns {
                    Some(labels) => Some(labels.clone()),
                    None if self.choices.symbols.is_some() => {
                        sheet.symbols.filter(|own| own.len() == grid.width())
                    }
                    None => listed(sheet.symbols, "the list of symbols", grid.width())?,
                };
                let beside = importer.beside.map(words);
                let (alphabet, sequence) =
                    self.symbols(own.or(kept).or(loose_symbols), grid.width(), sequence, beside)?;
                emissions::fill(&mut draft, grid, &grid.places(&names)?, alphabet, &mut self.notes);
                sequence
            }
            (None, None) if base.is_none() => {
                emissions::make_visible(&mut draft, notes).map(|()| sequence)?
            }
            (None, None) => sequence,
        };
        self.begin(&mut draft, parts.start, &names, base.is_some())?;
        let mut notes = std::mem::take(&mut self.notes);
        if base.is_some() {
            notes.push("The rest is kept from the model that was open.".into());
        }
        notes.insert(0, summary(&draft));
        Ok(Imported {
            sequence: sequence.map(|words| words.join(" ")),
            ..Imported::new(draft, notes)
        })
    }

    /// The alphabet, and the text's own sequence in it. `beside` is a sequence from another file.
    fn symbols(
        &mut self,
        names: Option<Vec<String>>,
        count: usize,
        sequence: Option<Vec<String>>,
        beside: Option<Vec<String>>,
    ) -> Result<(Alphabet, Option<Vec<String>>), ImportError> {
        let chosen = listed(self.choices.symbols.clone(), "the names of the symbols", count)?;
        let first = self.choices.first_symbol.unwrap_or_else(|| match (&sequence, &beside) {
            (Some(own), _) => naming::first_number(own, count, self.clues.is_python),
            (None, Some(beside)) => naming::first_number(beside, count, false),
            (None, None) => 1,
        });
        let Some(symbols) = chosen.or(names.clone()) else {
            let last = first.saturating_add(count - 1);
            self.first_symbol = Some(first);
            self.notes.push(format!("The symbols have no names, so they are {first} to {last}."));
            return Ok((
                Alphabet::new((first..=last).map(|number| number.to_string()).collect())?,
                sequence,
            ));
        };
        let renamed = |own: &[String]| -> Option<Vec<String>> {
            let old = names.as_ref()?;
            own.iter()
                .map(|word| Some(symbols[old.iter().position(|name| name == word)?].clone()))
                .collect()
        };
        let sequence = sequence.map(|own| match naming::spelt(&own, &symbols, first) {
            Some(spelt) => {
                self.first_symbol = Some(first);
                self.notes.push(format!("The sequence’s numbers count the symbols from {first}."));
                spelt
            }
            None => renamed(&own).unwrap_or(own),
        });
        Ok((Alphabet::new(symbols)?, sequence))
    }

    fn begin(
        &mut self,
        draft: &mut Draft,
        start: Option<Grid>,
        names: &[String],
        has_base: bool,
    ) -> Result<(), ImportError> {
        let rule = match (self.choices.start, &start) {
            (Some(StartRule::Given), None) => StartRule::Uniform,
            (Some(rule), _) => rule,
            (None, Some(grid)) if self.clues.has_time_zero => {
                return Err(ImportError::WhenStart { line: grid.line });
            }
            (None, Some(_)) => StartRule::Given,
            (None, None) if self.clues.calls_matlab => StartRule::StepBefore,
            (None, None) if has_base => return Ok(()),
            (None, None) => StartRule::Uniform,
        };
        self.start = Some(rule);
        if let Some(line) = self.clues.start_line.filter(|_| start.is_none()) {
            self.notes.push(format!("Line {line} speaks of a start, but was passed over. Write one like “start 0.8 0.2”."));
        }
        let states = draft.state_ids().map(Node::State);
        let given = start
            .as_ref()
            .map(|grid| Ok::<_, ImportError>((grid.line, by_state(grid, names)?)))
            .transpose()?;
        let (row, note) = match (rule, given) {
            (StartRule::InState(state), _) => {
                let missing = ImportError::NoSuchState { state: state + 1, count: names.len() };
                let name = draft.states.get(state).ok_or(missing)?.name();
                (uniform(vec![StateId(state).into()]), format!("Start: always in {name}."))
            }
            (StartRule::Given, Some((line, entries))) => {
                (row_of(states, &entries), format!("Start: from line {line}."))
            }
            (StartRule::StepBefore, Some((line, entries))) => (
                row_of(states, &after_a_step(draft, &entries)),
                format!("Start: one transition on from line {line}."),
            ),
            (StartRule::StepBefore, None) => (
                row_of(states, &after_a_step(draft, std::slice::from_ref(Probability::one()))),
                "Start: row 1 of the transitions, as MATLAB is in state 1 before the first symbol."
                    .into(),
            ),
            (_, None) => (
                uniform(states.collect()),
                "No start was found, so every state is as likely as any other.".into(),
            ),
            (_, Some(_)) => {
                (uniform(states.collect()), "Start: every state is as likely as any other.".into())
            }
        };
        draft.start = row;
        self.notes.push(note);
        Ok(())
    }
}

/// The chance of each state, one transition after these chances.
fn after_a_step(draft: &Draft, before: &[Probability]) -> Vec<Probability> {
    let into = |to: StateId| match before {
        [only] if only.to_f64() == 1.0 => draft.transition(StateId(0).into(), to.into()).clone(),
        _ => {
            let terms = draft.state_ids().zip(before).map(|(from, chance)| {
                chance.exact().times(draft.transition(from.into(), to.into()).exact())
            });
            Probability::from_exact(terms.fold(Exact::zero(), |sum, term| sum.plus(&term)))
        }
    };
    draft.state_ids().map(into).collect()
}

pub(super) fn summary(draft: &Draft) -> String {
    let (kind, observed) = match draft.tracks() {
        [] => ("Symbols", shortlist(draft.alphabet.names().iter().map(String::as_str))),
        tracks => ("Tracks", shortlist(tracks.iter().map(|track| &track.name[..]))),
    };
    format!(
        "States: {}{}. {kind}: {observed}.",
        draft.list_names(draft.state_ids()),
        if draft.has_end { ", and End" } else { "" }
    )
}
