//! One part of a scene, such as `seq=316` or `step=end`: how it is made.

use trellis_engine::formats::PathSketch;
use trellis_engine::model::{Draft, Edit, Parameter, Probability, Repetition};
use trellis_engine::pair::PairSchedule;
use trellis_engine::tables::Algorithm;
use trellis_engine::train::Pseudocounts;

use super::facts::{node, pair_cell, pair_parameter, parameter, state, symbol, told, whole};
use crate::lessons::faults;
use crate::workspace::{
    Action, Move, Opened, PairEdit, PairTab, PairText, PairView, Screen, Setting, Workspace,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub key: String,
    pub value: String,
}

const PAIR_TABS: [(&str, PairTab); 6] = [
    ("viterbi", PairTab::Viterbi),
    ("forward", PairTab::Forward),
    ("backward", PairTab::Backward),
    ("posterior", PairTab::Posterior),
    ("alignments", PairTab::Alignments),
    ("estimate", PairTab::Estimate),
];

impl Change {
    /// The action that makes it, as the learner's own would.
    pub fn action(&self, workspace: &Workspace) -> Result<Action, String> {
        let (value, draft) = (&self.value[..], &*workspace.document.draft);
        let mut settings = workspace.settings.clone();
        let probability = || value.parse::<Probability>().map_err(told);
        if let Some(parameter) = self.parameter(draft)? {
            return Ok(Action::Edit(match parameter {
                Parameter::Transition(from, to) => Edit::SetTransition(from, to, probability()?),
                Parameter::Emission(state, symbol) => {
                    Edit::SetEmission(state, symbol, probability()?)
                }
            }));
        }
        if let Some(parameter) = pair_parameter(&self.key) {
            return Ok(Action::EditPair(PairEdit::Numbers(vec![(parameter, probability()?)])));
        }
        Ok(match (&self.key[..], settings.screen) {
            ("seq", _) => Action::TypeSequence(value.into()),
            ("model", _) => Action::ChooseModel(value.into()),
            ("path", _) => {
                PathSketch::read(value, draft).map_err(told)?;
                Action::Set(Setting::Path(value.into()))
            }
            ("paths", _) => Action::SetPaths { paths: Some(value.into()), is_typing: false },
            ("p" | "q", _) => {
                Action::Edit(Edit::SetStay(usize::from(self.key == "q"), probability()?))
            }
            ("repeat", _) => {
                let (name, copies) = value.rsplit_once(',').ok_or_else(|| self.unknown())?;
                Action::Edit(Edit::Repeat(state(draft, name)?, whole(copies)?, Repetition::Looped))
            }
            ("pseudocount", screen) => {
                let amount =
                    value.parse().ok().filter(|amount: &f64| amount.is_finite() && *amount >= 0.0);
                let pseudocounts = Pseudocounts::Each(amount.ok_or_else(|| self.unknown())?);
                if screen == Screen::Profile {
                    let mut recipe = workspace.recipe();
                    recipe.pseudocounts = pseudocounts;
                    return Ok(Action::BuildProfile(recipe));
                }
                settings.rules.pseudocounts = pseudocounts;
                Action::Set(Setting::Rules(settings.rules))
            }
            ("columns", Screen::Profile) => {
                let mut recipe = workspace.recipe();
                recipe.columns = Some(value.split(',').map(whole).collect::<Result<_, _>>()?);
                Action::BuildProfile(recipe)
            }
            ("task", Screen::Chains) if ["score", "estimate"].contains(&value) => {
                settings.chains.is_estimating = value == "estimate";
                Action::Set(Setting::Chains(settings.chains))
            }
            ("count" | "estimate", Screen::Counting) => {
                let opened = if self.key == "count" { Opened::Count } else { Opened::Probability };
                settings.counting.opened =
                    Some((opened, draft.parameter_name(parameter(draft, value)?)));
                Action::Set(Setting::Counting(settings.counting))
            }
            ("count", Screen::Training) => {
                settings.training.parameter = Some(draft.parameter_name(parameter(draft, value)?));
                Action::Set(Setting::Training(settings.training))
            }
            ("restarts", Screen::Training) => {
                settings.training.restarts = whole(value)?;
                Action::Set(Setting::Training(settings.training))
            }
            ("x", Screen::Pair) => Action::EditPair(PairEdit::Type(PairText::X, value.into())),
            ("y", Screen::Pair) => Action::EditPair(PairEdit::Type(PairText::Y, value.into())),
            ("tab", Screen::Pair) => {
                let found = PAIR_TABS.iter().find(|(name, _)| *name == value);
                settings.pair_view.tab = found.ok_or_else(|| self.unknown())?.1;
                Action::Set(Setting::Pair(settings.pair_view))
            }
            ("cell", Screen::Pair) => Action::Set(Setting::Pair(at_pair_cell(workspace, value)?)),
            ("step", _) => self.stepping(workspace)?,
            ("cell" | "ask" | "filtered" | "emission", Screen::Tables)
            | ("view" | "lanes", Screen::Tracks)
            | ("numbers" | "notation" | "code", _) => {
                let place = workspace.snapshot().with_query("");
                Action::OpenLink(format!("{place}{}={}", self.key, value.replace('%', "%25")))
            }
            _ => return Err(self.unknown()),
        })
    }

    fn stepping(&self, workspace: &Workspace) -> Result<Action, String> {
        let step = if self.value == "end" { None } else { Some(whole(&self.value)?) };
        let mut settings = workspace.settings.clone();
        Ok(Action::Set(match settings.screen {
            Screen::Tables => return Ok(Action::Move(step.map_or(Move::Finish, Move::Scrub))),
            Screen::Chains => {
                settings.chains.position = step.or(workspace.run.length());
                Setting::Chains(settings.chains)
            }
            Screen::Counting => {
                (settings.counting.step, settings.counting.opened) = (step, None);
                Setting::Counting(settings.counting)
            }
            Screen::Training => {
                settings.training.step = step;
                Setting::Training(settings.training)
            }
            Screen::Pair => {
                let steps = settings.pair_view.steps.get_mut(settings.pair_view.tab as usize);
                let step = step.unwrap_or(PairView::FINISHED);
                *steps.ok_or_else(|| self.unknown())? = (step, step);
                Setting::Pair(settings.pair_view)
            }
            _ => return Err(self.unknown()),
        }))
    }

    /// The entry that a key such as `a(F,L)` or `e(L,6)` names.
    pub fn parameter(&self, draft: &Draft) -> Result<Option<Parameter>, String> {
        let named = |letter| self.key.strip_prefix(letter)?.strip_suffix(')')?.split_once(',');
        Ok(match (named("a("), named("e(")) {
            (Some((from, to)), _) => {
                Some(Parameter::Transition(node(draft, from)?, node(draft, to)?))
            }
            (_, Some((from, name))) => {
                Some(Parameter::Emission(state(draft, from)?, symbol(draft, name)?))
            }
            _ => None,
        })
    }

    fn unknown(&self) -> String {
        faults::unknown_change(&self.key, &self.value)
    }
}

fn at_pair_cell(workspace: &Workspace, text: &str) -> Result<PairView, String> {
    let (tables, mut view) = (workspace.pair_tables()?, workspace.settings.pair_view);
    let cell = pair_cell(&text.split(',').map(str::trim).collect::<Vec<_>>(), tables.pair())?;
    let stepped = [Algorithm::Viterbi, Algorithm::Forward, Algorithm::Backward];
    match stepped.get(view.tab as usize).zip(view.steps.get_mut(view.tab as usize)) {
        Some((&algorithm, steps)) => {
            let number =
                PairSchedule::new(&tables, algorithm).filled_at(cell).ok_or(faults::NO_CELL)?;
            *steps = (number, number.max(steps.1));
        }
        None => view.cell = Some(cell),
    }
    Ok(view)
}
