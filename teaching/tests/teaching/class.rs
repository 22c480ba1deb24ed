//! Records with planted mistakes, which are worked out here from the numbers that an exercise gives.

use std::collections::BTreeMap;

use trellis_engine::model::{Node, StateId};
use trellis_teaching::class::{
    Class, Exclusion, File, Given, Go, Numbers, Record, RecordError, Task,
};
use trellis_teaching::exercise::Exercise;

use crate::support::{decode, example};

const PLANTED: [&str; 4] =
    ["sum in place of max", "emission forgotten", "transposed transition", "start forgotten"];

fn task(seed: u64) -> Task {
    Task { topic: "viterbi:1".into(), numbers: Numbers::Seed(seed) }
}

fn exercise(seed: u64) -> Exercise {
    task(seed).exercise(&Default::default()).unwrap()
}

/// A Viterbi table and its result, with a mistake in one blank and sound work from there on.
fn worked(exercise: &Exercise, slip: Option<(&str, usize)>) -> Vec<String> {
    let (draft, mut cells) = (exercise.model.as_ref().unwrap(), Vec::<f64>::new());
    let a = |from: Node, to: usize| draft.transition(from, StateId(to).into()).to_f64();
    for (i, &symbol) in exercise.sequence.iter().enumerate() {
        for l in 0..2 {
            let is = |name| slip == Some((name, 2 * i + l));
            let step = |k: usize| {
                if is(PLANTED[2]) { a(StateId(l).into(), k) } else { a(StateId(k).into(), l) }
            };
            let ways = (0..2).map(|k| cells[2 * i - 2 + k] * step(k));
            let arriving = match i {
                0 if is(PLANTED[3]) => 1.0,
                0 => a(Node::Begin, l),
                _ if is(PLANTED[0]) => ways.sum(),
                _ => ways.fold(0.0, f64::max),
            };
            cells.push(
                arriving
                    * if is(PLANTED[1]) {
                        1.0
                    } else {
                        draft.emission(StateId(l), symbol).to_f64()
                    },
            );
        }
    }
    cells.push(cells[cells.len() - 1].max(cells[cells.len() - 2]));
    cells.iter().map(|cell| format!("{cell:.5e}")).collect()
}

fn given(tries: &[&String]) -> Given {
    Given { tries: tries.iter().map(|text| text.to_string()).collect(), ..Given::default() }
}

fn record(name: &str, saved: &str, seed: u64, slip: Option<(&str, usize)>) -> String {
    let exercise = exercise(seed);
    let answers = worked(&exercise, slip).iter().map(|answer| given(&[answer])).collect();
    Record::new(name, saved, vec![Go::new(1, task(seed), &exercise, answers, false)]).write()
}

fn file(name: &str, text: impl Into<Vec<u8>>) -> File {
    (name.into(), Ok(text.into()))
}

/// In this exercise each planted mistake gives a number of its own at its blank.
const SEED: u64 = 7;
const BLANKS: [usize; 4] = [3, 4, 5, 1];

#[test]
fn two_hundred_records_give_exactly_the_planted_counts() {
    let planted = [70, 45, 20, 5];
    let slips =
        (0..4).flat_map(|index| vec![Some((PLANTED[index], BLANKS[index])); planted[index]]);
    let slips = slips.chain([None; 60]).enumerate();
    // Everyone claims full marks.
    let files = slips.map(|(index, slip)| {
        let text = record(&format!("Student {index}"), "", SEED, slip);
        file(
            &format!("{index}.json"),
            text.replace("\"score\": 6", "\"score\": 7")
                .replace("\"earned\": false", "\"earned\": true"),
        )
    });
    let class = Class::new(files.collect(), 0);
    let found: Vec<_> =
        class.mistakes.iter().map(|each| (&each.name[..], each.students, each.answers)).collect();
    assert_eq!(
        found,
        (0..4).map(|index| (PLANTED[index], planted[index], planted[index])).collect::<Vec<_>>()
    );
    let wrong: Vec<_> =
        class.exercises[0].cells.iter().map(|cell| (cell.wrong, cell.answered)).collect();
    assert_eq!(wrong, [0, 5, 0, 70, 45, 20, 0].map(|wrong| (wrong, 200)));
    let mut scores = BTreeMap::new();
    class
        .students
        .iter()
        .for_each(|student| *scores.entry((student.score, student.out_of)).or_insert(0) += 1);
    assert_eq!(scores, [((6, 7), 140), ((7, 7), 60)].into());
    assert_eq!(
        (class.csv().lines().count(), class.mistakes[0].example.answers.len()),
        (201, BLANKS[0] + 1)
    );
}

#[test]
fn what_does_not_count_is_listed_and_stops_nothing() {
    let (slip, sound) = (Some((PLANTED[0], BLANKS[0])), record("Bo", "", SEED, None));
    let utf16: Vec<u8> = "\u{feff}"
        .encode_utf16()
        .chain(record("Cy", "", SEED, None).encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let files = vec![
        file("old", record("Ada Byron", "2026-01-01", SEED, slip)),
        file("new", record(" ada  byron", "2026-01-02", SEED, None)),
        file("bo", sound.replace('\n', "\r\n")),
        file("cy", utf16),
        file("nameless", record("", "2026-01-01", SEED, None)),
        file("nameless copy", record("", "2026-01-01", SEED, None)),
        file("nameless too", record("", "2026-01-03", SEED, None)),
        file("other", record("Di", "", 8, None)),
        file("cut", &sound[..300]),
        file("essay", "%PDF-1.7"),
        file("plain", "Trellis: a record of practice\nName: Ed"),
        file("newer", sound.replace("\"trellis_record\": 1", "\"trellis_record\": 2")),
        ("locked".into(), Err("It cannot be read.".into())),
    ];
    let class = Class::new(files.clone(), 0);
    assert_eq!(
        class.students.iter().map(|each| &each.file[..]).collect::<Vec<_>>(),
        ["new", "bo", "cy", "nameless", "nameless too"]
    );
    let expected = [
        ("nameless copy", Exclusion::Duplicate, "a copy of nameless"),
        ("old", Exclusion::Duplicate, "also handed in new"),
        ("other", Exclusion::OtherSet, "(viterbi:1), with seed 8"),
        ("cut", Exclusion::Unreadable, "damaged"),
        ("essay", Exclusion::Unreadable, "no record"),
        ("locked", Exclusion::Unreadable, "cannot be read"),
        ("newer", Exclusion::Unreadable, "format 2"),
        ("plain", Exclusion::Unreadable, "plain text"),
    ];
    assert_eq!(class.left_out.len(), expected.len());
    for (left, (file, kind, reason)) in class.left_out.iter().zip(expected) {
        assert!(left.file == file && left.kind == kind && left.reason.contains(reason), "{left:?}");
    }
    assert_eq!(class.sets[1].title, "Fill a Viterbi table (viterbi:1), with any seed");
    assert_eq!(Class::new(files, 1).students.len(), 6);
}

#[test]
fn a_worksheets_variants_are_marked_together() {
    let class = Class::new(
        (1..=5).map(|seed| file(&seed.to_string(), record("", "", seed, None))).collect(),
        0,
    );
    assert_eq!(
        class.students.iter().map(|each| (each.seed.unwrap(), each.score)).collect::<Vec<_>>(),
        [1, 2, 3, 4, 5].map(|seed| (seed, 7))
    );
}

#[test]
fn a_name_stays_text() {
    let csv = Class::new(vec![file("@SUM(1).json", record("=1+1", "", SEED, None))], 0).csv();
    assert_eq!(csv.lines().nth(1), Some("'=1+1,'@SUM(1).json,7,7,7,7,7,0,0,0,"));
}

#[test]
fn work_that_goes_on_from_a_second_wrong_try_earns_its_point() {
    let exercise = exercise(SEED);
    let [first, second] = [PLANTED[1], PLANTED[3]].map(|name| worked(&exercise, Some((name, 1))));
    let answers = second
        .iter()
        .enumerate()
        .map(|(index, text)| if index == 1 { given(&[&first[1], text]) } else { given(&[text]) });
    let go = Go::new(1, task(SEED), &exercise, answers.collect(), false);
    assert_eq!((go.score, &go.answers[1].mistakes[..]), (6, &[PLANTED[1].to_owned()][..]));
}

#[test]
fn an_exercise_on_ones_own_model_is_marked_from_its_record() {
    let task = Task::own("forward".parse().unwrap(), &decode(&example("casino"), "16"));
    let exercise = task.exercise(&Default::default()).unwrap();
    let answers = ["1/12", "0.5"].map(|text| given(&[&text.into()]));
    let text =
        Record::new("Ada", "", vec![Go::new(1, task, &exercise, answers.into(), false)]).write();
    let class = Class::new(vec![file("ada", text)], 0);
    assert_eq!((class.students[0].score, &class.mistakes[0].name[..]), (1, "emission forgotten"));
}

#[test]
fn a_record_of_format_1_opens() {
    let bytes = include_bytes!("../samples/record-1.json");
    let class = Class::new(vec![file("sample", bytes)], 0);
    assert_eq!(
        class.csv().lines().nth(1),
        Some("Example 01,sample,7,1,7,2,1,1,0,1,start forgotten (1)")
    );
    let renumbered = String::from_utf8_lossy(bytes).replace("\"exercise\": 1", "\"exercise\": 2");
    assert!(matches!(Record::read(renumbered.as_bytes()), Err(RecordError::Damaged(_))));
}
