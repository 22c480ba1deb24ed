use super::backup::{Backup, Restored};
use super::trash::{self, Kind};
use super::{keys_in_use, large_data, text};
use crate::workspace::autosave_tests::{Memory, Window};
use crate::workspace::practice::answers::Answers;
use crate::workspace::tests::set_switch;
use crate::workspace::{Action, Autosave, Lecture, Recipe, Storage, Workspace};

const BACKUP_1: &[u8] = include_bytes!("../../../tests/samples/backup-1.trellis-backup");
const DAY_MILLIS: u64 = 24 * 3600 * 1000;

/// A storage with room for so many bytes, and a clock that is ahead by so many milliseconds.
#[derive(Clone)]
struct Limited(Memory, usize, u64);

impl Storage for Limited {
    fn names(&self) -> Vec<String> {
        self.0.names()
    }
    fn get(&self, name: &str) -> Option<String> {
        self.0.get(name)
    }
    fn put(&self, name: &str, text: &str) -> Result<(), String> {
        let before = self.get(name).map_or(0, |text| text.len());
        if bytes(&self.0) - before + text.len() > self.1 {
            return Err("full".into());
        }
        self.0.put(name, text)
    }
    fn remove(&self, name: &str) {
        self.0.remove(name);
    }
    fn now(&self) -> u64 {
        self.0.now() + self.2
    }
    fn unique(&self) -> u64 {
        self.0.unique()
    }
}

fn bytes(memory: &Memory) -> usize {
    memory.names().iter().map(|name| memory.get(name).unwrap().len()).sum()
}

fn with_switches(memory: &Memory, values: &[&str]) -> Window {
    values.iter().for_each(|value| _ = Window::new(memory).act(set_switch(value)));
    Window::new(memory)
}

fn long_rolls() -> String {
    "316664".repeat(20_000)
}

fn with_long_rolls() -> Workspace {
    let mut workspace = Workspace::default();
    workspace.document.sequence = long_rolls().into();
    workspace
}

/// Does what the page does with IndexedDB, and gives the number of values.
fn store_all(autosave: &mut Autosave<impl Storage>) -> usize {
    let values = autosave.take_unstored();
    autosave.use_stored(values.clone()).unwrap();
    values.len()
}

fn saving<S: Storage>(storage: S, workspace: &Workspace) -> Autosave<S> {
    let mut autosave = Autosave::new(storage);
    autosave.insist_on(&workspace.document);
    _ = autosave.save(&workspace.saved());
    autosave
}

fn reread(backup: &Backup) -> Backup {
    let line = backup.first_line();
    Backup::read(line.as_bytes(), line.len() as u64).unwrap().0
}

#[test]
fn a_deleted_model_comes_back_beside_one_that_has_taken_its_place() {
    let memory = Memory::default();
    let mut window = Window::new(&memory);
    window.act(set_switch("0.2"));
    assert!(trash::delete(&memory, Kind::Model, window.1.list()[0].key));
    assert!(window.saved_switches().is_empty() && trash::list(&memory, Kind::List).is_empty());
    window.act(set_switch("0.3"));
    trash::list(&memory, Kind::Model)[0].bring_back(&memory).unwrap();
    assert_eq!(window.saved_switches(), ["0.3", "0.2"]);
    assert!(trash::list(&memory, Kind::Model).is_empty());
}

#[test]
fn a_deleted_list_is_kept_for_thirty_days() {
    let memory = Memory::default();
    let key = Lecture::default().keep(&memory, None).unwrap();
    assert!(trash::delete(&memory, Kind::List, key));
    for (days, kept) in [(29, 1), (31, 0)] {
        trash::drop_expired(&Limited(memory.clone(), 0, days * DAY_MILLIS));
        assert_eq!(trash::list(&memory, Kind::List).len(), kept);
    }
}

#[test]
fn the_trash_makes_room_for_new_work_but_is_not_emptied_in_vain() {
    let memory = Memory::default();
    for saved in with_switches(&memory, &["0.2", "0.3"]).1.list() {
        assert!(trash::delete(&memory, Kind::Model, saved.key));
    }
    let full = Limited(memory.clone(), bytes(&memory), 0);
    assert!(trash::put_making_room(&full, "large", &"x".repeat(full.1 + 1)).is_err());
    let before = trash::list(&memory, Kind::Model);
    assert_eq!(before.len(), 2);
    assert!(!saving(full, &Workspace::default()).has_unsaved());
    assert_eq!(trash::list(&memory, Kind::Model), before[..1]);
}

#[test]
fn models_of_one_title_are_told_apart_by_their_data_and_their_numbers() {
    let memory = Memory::default();
    with_switches(&memory, &["0.2", "0.3"]);
    let common = "1".repeat(30);
    for sequence in [">monday\n66\n>tuesday\n12", &format!("{common}26"), &format!("{common}35")] {
        Window::new(&memory).act(Action::TypeSequence(sequence.into()));
    }
    let summaries = Autosave::new(memory).summaries();
    let [last, before, fasta, three, two] = [0, 1, 2, 3, 4].map(|index| &summaries[index].1);
    assert_eq!(last.differences[0], "35 from character 31");
    assert_eq!(before.differences[0], "26 from character 31");
    assert_eq!((&*fasta.data, &*two.data), ("monday and 1 more", "31666621"));
    assert!(three.differences.contains(&"F → L 0.3".into()), "{three:?}");
    assert!(two.differences.contains(&"F → L 0.2".into()), "{two:?}");
}

#[test]
fn a_large_sequence_is_stored_once_and_stays_in_its_entry_until_then() {
    let (memory, workspace) = (Memory::default(), with_long_rolls());
    let mut first = saving(memory.clone(), &workspace);
    assert!(bytes(&memory) > large_data::BYTES && keys_in_use(&memory).is_empty());
    assert_eq!(store_all(&mut first), 1);
    assert_eq!(store_all(&mut saving(memory.clone(), &workspace)), 0);
    assert!(bytes(&memory) < 1_000);
    assert_eq!(first.list().len(), 2);
    for saved in first.list() {
        assert_eq!(*first.load(saved.key).unwrap().unwrap().document.sequence, long_rolls());
    }
    assert_eq!(first.save(&workspace.saved()), Ok(None));
}

#[test]
fn a_large_alignment_is_stored_apart_too() {
    let text: String = (0..900).map(|row| format!(">{row}{}\nACGT\n", "x".repeat(120))).collect();
    let (memory, mut workspace) = (Memory::default(), Workspace::default());
    workspace.apply(Action::UseProfile(Recipe { text: text.into(), ..Recipe::default() }));
    let mut autosave = saving(memory.clone(), &workspace);
    assert_eq!((store_all(&mut autosave), bytes(&memory) < 10_000), (1, true));
    let loaded = autosave.load(autosave.list()[0].key).unwrap().unwrap();
    assert_eq!(loaded.write(), workspace.saved().write());
}

#[test]
fn work_without_room_is_unsaved_until_its_data_are_stored_even_if_other_work_is_open() {
    let mut workspace = with_long_rolls();
    let mut autosave = saving(Limited(Memory::default(), 5_000, 0), &workspace);
    workspace.apply(Action::ChooseExample("gattaca".into()));
    assert!(autosave.save(&workspace.saved()).is_err() && autosave.has_unsaved());
    let elsewhere = Memory::default();
    assert_eq!(autosave.backup().restore(&elsewhere).models, 1);
    store_all(&mut autosave);
    assert_eq!((autosave.has_unsaved(), autosave.list().len()), (false, 1));
}

#[test]
fn a_model_whose_data_are_gone_says_so_and_opens_as_a_copy() {
    let memory = Memory::default();
    let mut autosave = saving(memory.clone(), &with_long_rolls());
    store_all(&mut autosave);
    large_data::forget_unused(&Memory::default());
    let saved = autosave.list().remove(0);
    assert_eq!(autosave.missing_data().len(), 1);
    assert_eq!(autosave.load(saved.key), Some(Err(text::data_gone(&saved.title))));
    assert_eq!(&*autosave.load_without_data(saved.key).unwrap().document.sequence, "");
    assert!(trash::delete(&memory, Kind::Model, saved.key));
    assert_eq!(keys_in_use(&memory).len(), 1);
}

#[test]
fn a_format_1_backup_restores_whole_and_only_once() {
    let (backup, start) = Backup::read(BACKUP_1, BACKUP_1.len() as u64).unwrap();
    let value = str::from_utf8(&BACKUP_1[start as usize..][..backup.files[0].bytes as usize]);
    assert_eq!(large_data::key_of(value.unwrap()), backup.files[0].key);
    assert_eq!(backup.keys(), backup.files.iter().map(|file| file.key.clone()).collect());
    let memory = Memory::default();
    let all = Restored { models: 1, lists: 1, exercises: 1, lessons: 1, ..Restored::default() };
    assert_eq!(backup.restore(&memory), all);
    assert_eq!(backup.restore(&memory), Restored::default());
    large_data::supply(value.unwrap().into());
    let document = Autosave::new(memory.clone()).load(7).unwrap().unwrap().document;
    assert_eq!(&*document.sequence, ">second\nGATTACA\n");
    assert_eq!(Lecture::kept(&memory).len(), 1);
    assert_ne!(Answers::load(&memory, "viterbi:1.7"), Answers::default());
    assert!(memory.get("trellis.lesson.viterbi").unwrap().contains("0.05*0.9*0.1"));
}

#[test]
fn a_backup_overwrites_no_newer_model() {
    let memory = Memory::default();
    let mut window = Window::new(&memory);
    window.act(set_switch("0.2"));
    let backup = reread(&window.1.backup());
    window.act(set_switch("0.3"));
    assert_eq!(backup.restore(&memory).doubled, 1);
    assert_eq!(backup.restore(&memory), Restored::default());
    assert_eq!(window.act(set_switch("0.4")), None);
    assert_eq!(window.saved_switches(), ["0.4", "0.2"]);
}

#[test]
fn a_backup_replaces_answers_only_with_more_of_the_same() {
    let tried = |time: u8, tries: &str| {
        format!(r#"{{"saved_at":{time},"round":{{"responses":[{{"tries":[{tries}]}}]}}}}"#)
    };
    let answered = |answers: &str| format!(r#"{{"page":0,"answers":{{{answers}}}}}"#);
    let (one, both) = (r#"["1",false]"#, r#"["1",false],["2",true]"#);
    for (kind, present, brought, is_replaced) in [
        ("practice", tried(1, one), tried(2, both), true),
        ("practice", tried(2, both), tried(1, one), false),
        ("practice", tried(1, r#"["3",true]"#), tried(2, both), false),
        ("lesson", answered(""), answered(r#""0":["did"]"#), true),
        ("lesson", answered(r#""0":["did","did"]"#), answered(r#""0":["did"]"#), false),
        ("lesson", answered(r#""0":["shown"]"#), answered(r#""0":["did","did"]"#), false),
    ] {
        let (here, there, name) =
            (Memory::default(), Memory::default(), format!("trellis.{kind}.x"));
        here.put(&name, &present).unwrap();
        there.put(&name, &brought).unwrap();
        let restored = Backup::of(&there, Vec::new()).restore(&here);
        assert_eq!(restored.passed_over == 0, is_replaced, "{present} and {brought}");
        assert_eq!(here.get(&name), Some(if is_replaced { brought } else { present }));
    }
}

#[test]
fn a_backup_that_is_cut_anywhere_or_newer_or_foreign_is_refused() {
    let refusal = |file: &[u8]| Backup::read(file, file.len() as u64).unwrap_err();
    for cut in 0..BACKUP_1.len() {
        assert!(refusal(&BACKUP_1[..cut]).contains("cut off or damaged"), "{cut}");
    }
    assert!(refusal(br#"{"trellis_backup":2,"new":1}"#).contains("format 2, from a newer"));
    let foreign = b"{\"trellis_backup\":1,\"entries\":{\"token\":\"\"},\"files\":[]}\n";
    assert!(refusal(foreign).contains("“token” is nothing that Trellis stores"));
}
