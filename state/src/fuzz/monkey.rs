//! Random actions through the reducer.

use std::rc::Rc;

use trellis_engine::formats::write_model;
use trellis_engine::model::{Draft, Edit, Node, Probability, Repetition};
use trellis_engine::pair::PairParameter;
use trellis_engine::tables::{Cell, Step};
use trellis_teaching::class::{self, Numbers, Task};
use trellis_teaching::narration;
use trellis_teaching::present::{Format, Formulas, Notation};

use super::dice::Dice;
use super::samples;
use crate::workspace::autosave_tests::{Memory, Window};
use crate::workspace::examples::Example;
use crate::workspace::{CodePane, Yours, names, *};

/// Undo goes back 200 steps, so the actions come in bouts of that many.
const BOUT: usize = 200;
const BOUTS: u64 = 50;

/// Works out what Tables would say of the current step.
pub fn look_at(workspace: &Workspace) {
    let (Ok(decoding), Some(schedule), Some(algorithm)) =
        (&workspace.run.decoding, workspace.schedule(), workspace.settings.tab.algorithm())
    else {
        return;
    };
    let Settings { numbers, digits, notation, .. } = &workspace.settings;
    let view = if decoding.supports(numbers.arithmetic()) { *numbers } else { Default::default() };
    let cell = match schedule.step(workspace.cursor().numbers(&schedule).0) {
        Step::Fill(cell) => cell,
        _ if algorithm == trellis_engine::tables::Algorithm::Posterior => return,
        _ => decoding.result_cell(algorithm),
    };
    let explanation = decoding.explain(algorithm, cell, view.arithmetic());
    let worked = Formulas::new(decoding, notation, view).work(&explanation, *digits);
    let value =
        Format { view, digits: *digits }.show(&decoding.value(algorithm, cell, view.arithmetic()));
    assert!(!decoding.ln(algorithm, cell).is_nan());
    let has_such_a_name = format!("{:?}", decoding.draft()).contains("NaN");
    let texts = worked.stages.iter().map(|stage| stage.plain_text());
    for text in texts.chain([value.text, narration::cell(decoding, &explanation).sentence]) {
        assert!(has_such_a_name || !text.contains("NaN"), "{text}");
    }
}

struct Monkey {
    dice: Dice,
    examples: Vec<&'static Example>,
    files: samples::Samples,
}

impl Monkey {
    fn new(seed: u64) -> Self {
        let files =
            [samples::matrices(), samples::alignments(), samples::sequences(), samples::models()];
        Self { dice: Dice::new(seed), examples: samples::small_examples(), files: files.concat() }
    }

    fn probability(&mut self) -> Probability {
        self.dice
            .pick(["0", "0", "1", "1/2", "1/3", "0.1", "0.999", "1e-300", "1e-900"])
            .parse()
            .unwrap()
    }

    fn name(&mut self) -> String {
        self.dice.pick(["", "F", "A+", "x_1", "50%", "End", "a b", "<b>", "6", "é"]).into()
    }

    fn edit(&mut self, draft: &Draft) -> Edit {
        let (p, name, dice) = (self.probability(), self.name(), &mut self.dice);
        let (state, symbol) = (dice.pick(draft.state_ids()), dice.pick(draft.alphabet().symbols()));
        let (from, to): (Node, Node) = (dice.pick(draft.sources()), dice.pick(draft.targets()));
        let fixes = draft.uneven_rows().into_iter().flat_map(|check| {
            draft.fixes(check.row).into_iter().map(move |fix| Edit::Fix(check.row, fix))
        });
        let repetition = dice.pick([Repetition::Looped, Repetition::AtLeast, Repetition::AtMost]);
        let edits = [
            Edit::SetTransition(from, to, p.clone()),
            Edit::SetEmission(state, symbol, p.clone()),
            Edit::ShareTransition(from, to, p.clone()),
            Edit::ShareEmission(state, symbol, p.clone()),
            Edit::SetBlockEntry(state, dice.pick(draft.state_ids()), p.clone()),
            Edit::SetStay(dice.below(2), p),
            Edit::Connect(from, to),
            Edit::AddState,
            Edit::RemoveState(state),
            Edit::RenameState(state, name.clone()),
            Edit::SetGroup(state, name.clone()),
            Edit::SetLabel(state, name.clone()),
            Edit::AddSymbol,
            Edit::RemoveSymbol(symbol),
            Edit::RenameSymbol(symbol, name),
            Edit::SetEnd(dice.flip()),
            Edit::SetSilent(state, dice.flip()),
            Edit::CopyToBegin(state),
            Edit::Repeat(state, dice.below(4), repetition),
        ];
        dice.pick(edits.into_iter().chain(fixes.take(6)))
    }

    fn setting(&mut self) -> Setting {
        let (name, dice) = (self.name(), &mut self.dice);
        let settings = [
            Setting::Screen(dice.pick(Screen::ALL).0),
            Setting::Tab(dice.pick(Tab::ALL)),
            Setting::Tab(dice.pick(Tab::ALL)),
            Setting::Numbers(dice.pick(names::NUMBER_VIEWS).0),
            Setting::Digits(dice.below(14)),
            Setting::PlotsFiltered(dice.below(2) == 0),
            Setting::WhatIf(crate::workspace::WhatIf {
                question: dice.pick([None, Some(crate::workspace::Question::Sample)]),
                paths: dice.below(5_000),
                ..Default::default()
            }),
            Setting::Notation(dice.pick(Notation::presets())),
            Setting::ColumnZero(dice.flip()),
            Setting::ByColumn(dice.flip()),
            Setting::SimulatedLength(dice.below(20)),
            Setting::Yours(Yours { number: name.clone(), ..Yours::default() }),
            Setting::Code(CodePane {
                is_shown: Some(dice.flip()),
                is_off: dice.flip(),
                ..CodePane::default()
            }),
            Setting::Path(name),
        ];
        dice.pick(settings)
    }

    fn action(&mut self, workspace: &Workspace) -> Action {
        let draft = &workspace.document.draft;
        let cell =
            Cell::new(self.dice.pick(draft.sources().chain([Node::End])), self.dice.below(12));
        let moves =
            [Move::Next, Move::Back, Move::NextColumn, Move::BackColumn, Move::Reset, Move::Finish];
        let (seed, example) =
            (self.dice.below(1000) as u64, self.dice.pick(&self.examples).name.clone());
        match self.dice.below(54) {
            0..10 => Action::Edit(self.edit(draft)),
            10..16 => Action::Set(self.setting()),
            16..19 => Action::Move(self.dice.pick(moves)),
            19..22 => Action::Move(Move::Inspect(cell)),
            22 | 23 => Action::Move(Move::Scrub(self.dice.below(60))),
            24 => Action::ChooseExample(example),
            25 => Action::ChooseModel(example),
            26 => Action::Simulate { seed },
            27 | 28 => {
                let symbols = (0..self.dice.below(9))
                    .map(|_| draft.alphabet().name(self.dice.pick(draft.alphabet().symbols())));
                let text = symbols.collect::<Vec<_>>().join(" ");
                if self.dice.below(6) == 0 {
                    Action::SetSequences(String::new())
                } else {
                    Action::TypeSequence(text)
                }
            }
            29 => {
                Action::OpenFile { name: "file".into(), bytes: self.dice.pick(&self.files).clone() }
            }
            30 => Action::OpenFile { name: "file".into(), bytes: self.dice.damaged(&self.files) },
            31 => Action::OpenLink(workspace.snapshot().address()),
            32 | 33 => Action::Undo,
            34 => Action::Redo,
            35 => Action::Pin(self.dice.flip()),
            36 => Action::ChooseCell(cell),
            37 => self.dice.pick([
                Action::Play(true),
                Action::Play(false),
                Action::FinishTyping,
                Action::Present(Cue::Start),
                Action::Present(Cue::Leave),
            ]),
            38 => Action::ChooseRecord(self.dice.below(3)),
            39 => Action::GoTo(self.dice.below(12)),
            40 => Action::SetPaths { paths: Some(self.name().into()), is_typing: self.dice.flip() },
            41 => Action::EditPair(PairEdit::Numbers(vec![(
                self.dice.pick(PairParameter::TRANSITIONS),
                self.probability(),
            )])),
            42 => Action::VisitTrial(Rc::clone(draft), self.name()),
            43 => self.dice.pick([Action::EndVisit, Action::KeepVisit, Action::FitNumbers]),
            44 | 45 => {
                let (recipe, threshold) = (workspace.recipe(), self.dice.pick([0.0, 0.3, 1.0]));
                let recipe = Recipe { threshold, ..recipe };
                self.dice.pick([
                    Action::BuildProfile(recipe.clone()),
                    Action::UseProfile(recipe.clone()),
                    Action::DecodeRow(recipe, 1),
                ])
            }
            46 => {
                let state = Node::State(self.dice.pick(draft.state_ids()));
                let mut rules = workspace.settings.rules.with_locks(
                    draft,
                    |each| each.node() == state,
                    self.dice.flip(),
                );
                let names = draft.state_ids().take(2).map(|each| draft.state(each).name().into());
                rules.ties = vec![(TiedRow::Emissions, names.collect())];
                Action::Set(Setting::Rules(rules))
            }
            47 => {
                Action::EditPair(PairEdit::Type(PairText::X, self.dice.pick(["GG", "ACGT"]).into()))
            }
            48 => {
                let training =
                    Training { simulated: [2, 5], seed, ..workspace.settings.training.clone() };
                self.dice
                    .pick([Action::Set(Setting::Training(training)), Action::SimulateSet { seed }])
            }
            52 => Action::Move(Move::Look(self.dice.below(60))),
            53 => {
                let own = Numbers::Own { model: write_model(draft), sequence: self.name() };
                let task = Task {
                    topic: "forward".into(),
                    numbers: self.dice.pick([Numbers::Seed(seed), own]),
                };
                let mistake = class::Example { task, answers: vec![self.name()] };
                self.dice.pick([
                    Action::TakeIn(Vec::new()),
                    Action::ForgetClass,
                    Action::ShowMistake(mistake),
                ])
            }
            49 => Action::NewModel(Rc::new(self.dice.pick(&self.examples).draft())),
            _ => Action::UseTrained { draft: Rc::clone(draft), has_same_states: self.dice.flip() },
        }
    }
}

/// `apply` itself checks that each action changes only the parts that it names.
#[test]
fn every_action_is_undone_exactly_and_survives_saving() {
    let (mut monkey, mut steps, mut displaced) = (Monkey::new(13), 0, 0);
    for _ in 0..BOUTS / 2 * super::effort() {
        let (mut window, mut typed) = (Window::new(&Memory::default()), None);
        for _ in 0..BOUT / 2 {
            let (before, action) = (window.0.saved(), monkey.action(&window.0));
            // These lead out of the work, or along its history.
            if matches!(action, Action::Present(_) | Action::Undo | Action::Redo) {
                continue;
            }
            println!("{action:?}");
            window.act(Action::FinishTyping);
            let entries = window.1.list();
            let load = |window: &Window, key| window.1.load(key).unwrap().unwrap();
            let stored: Vec<_> =
                entries.iter().take(2).map(|entry| load(&window, entry.key)).collect();
            window.act(action.clone());
            let after = window.0.saved();

            let (was, own) = (before.own().document, after.own().document);
            let is_typing = matches!(action, Action::TypeSequence(_));
            // Typing and a symbol's new name rewrite a sequence in its entry.
            let is_edited = was.id == own.id && (is_typing || matches!(action, Action::Edit(_)));
            if let Some(text) = typed.take_if(|text| !is_edited && *text != own.sequence) {
                let holds = |key| load(&window, key).own().document.sequence == text;
                assert!(window.1.list().iter().any(|entry| holds(entry.key)), "{text} is lost");
                displaced += 1;
            }
            let is_typed = typed.is_some() || (is_typing && own.sequence != was.sequence);
            typed = (is_typed && own.sequence.len() > 2).then_some(own.sequence);

            let mut copied = before.clone();
            Parts::ALL.copy(&after, &mut copied);
            assert_eq!(copied, after, "a field belongs to no part");
            if before.differs_in_work(&after) {
                let mut travelling = window.0.clone();
                for (action, expected) in [(Action::Undo, &before), (Action::Redo, &after)] {
                    travelling.apply(action);
                    assert_eq!(Parts::between(&travelling.saved(), expected).names(), [""; 0]);
                }
                steps += 1;
            }
            let read = Snapshot::read(&after.write()).unwrap();
            let lost = |one: &Snapshot, other: &Snapshot| {
                (Parts::between(one, other) - Parts::ENTRY - Parts::VISIT).names()
            };
            assert_eq!(lost(&read, &after), [""; 0]);
            assert_eq!(lost(&read.own(), &after.own()), [""; 0]);
            if after.document.id != before.document.id {
                for (entry, scene) in entries.iter().zip(stored) {
                    assert_eq!(
                        load(&window, entry.key),
                        scene,
                        "a new entry has changed an old one"
                    );
                }
            }
        }
    }
    assert!(steps > 500, "only {steps} actions changed the work");
    assert!(displaced > 30, "only {displaced} typed sequences gave way to others");
}

#[test]
fn ten_thousand_actions_break_nothing_and_can_all_be_undone() {
    let mut monkey = Monkey::new(8);
    let (mut workspace, mut undone) = (Workspace::default(), 0);
    for _ in 0..BOUTS * super::effort() {
        workspace.forget_history();
        let start = workspace.saved().own().document;
        for _ in 0..BOUT {
            let action = monkey.action(&workspace);
            // A test shows this if it fails.
            println!("{action:?}");
            workspace.apply(action);
            look_at(&workspace);
        }
        workspace.apply(Action::Present(Cue::Leave));
        let saved = workspace.snapshot().write();
        assert_eq!(Snapshot::read(&saved).unwrap().write(), saved);

        let mut undoing = workspace.clone();
        while undoing.can_undo() {
            undoing.apply(Action::Undo);
            look_at(&undoing);
            undone += 1;
        }
        assert_eq!(undoing.saved().own().document, start);
    }
    assert!(undone > 1_000, "only {undone} actions changed anything");
}
