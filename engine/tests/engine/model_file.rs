use trellis_engine::formats::{read_model, write_model};
use trellis_engine::model::Edit;

use crate::random::{Case, Dice};
use crate::support::*;

const FORMAT_1: &str = include_str!("../samples/format-1.json");

#[test]
fn a_format_1_file_opens_whole() {
    assert_eq!(write_model(&read_model(FORMAT_1).unwrap()), FORMAT_1);
}

#[test]
fn a_written_model_reads_back_equal() {
    let unused_end = example("casino").edited(&Edit::SetEnd(true)).unwrap();
    let random = (0..200).map(|seed| read_model(&Case::new(seed).file()).unwrap());
    for draft in random.chain([unused_end, example("cpg"), example("ice-cream")]) {
        assert_eq!(read_model(&write_model(&draft)).unwrap(), draft);
    }
}

#[test]
fn a_fault_in_a_file_is_named_with_its_place() {
    let casino = bundled("examples/casino.json");
    for (from, to, expected) in [
        (
            "\"label\": \"Fair\"",
            "\"lable\": \"Fair\"",
            "Line 7, column 25 of the model file: unknown field `lable`",
        ),
        ("\"start\"", "\"begin\"", "unknown field `begin`"),
        ("0.95", "1.95", "In \"to\" of state F, at F: 1.95 is more than 1"),
        ("0.95", "-0.95", "-0.95 is negative"),
        ("0.95", "null", "“null” is not a number"),
        ("0.95", "19/20", "a fraction needs quotes"),
        ("\"L\": 0.05", "\"X\": 0.05", "In \"to\" of state F: there is no “X”. Use one of F, L."),
        ("\"L\": 0.05", "\"F\": 0.05", "“F” is given twice"),
        ("\"6\": 0.5", "\"7\": 0.5", "In \"emit\" of state L: there is no “7”"),
        ("\"name\": \"L\"", "\"name\": \"F\"", "Two states are named “F”"),
        ("\"format\": 1", "\"format\": 3, \"new\": 1", "format 3, from a newer Trellis"),
        ("\"format\": 1,", "", "does not say its format"),
        ("]\n}", "", "stops short"),
    ] {
        let message = read_model(&casino.replace(from, to)).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let stale = bundled("examples/cpg.json").replace("0.17982", "0.18");
    assert!(
        read_model(&stale)
            .unwrap_err()
            .to_string()
            .contains("give 0.17982 from A+ to A+, but the state says 0.18")
    );
}

#[test]
fn a_damaged_file_is_read_or_refused_without_a_panic() {
    let mut dice = Dice::new(1);
    let pieces = ["\"", "0", "9", "-", "e", "/", "{", "}", "[", "]", ",", "é", ""];
    let mut opened = 0;
    for _ in 0..3000 {
        let mut characters: Vec<String> = FORMAT_1.chars().map(String::from).collect();
        let place = dice.below(characters.len());
        characters[place] = pieces[dice.below(pieces.len())].into();
        if let Ok(draft) = read_model(&characters.concat()) {
            assert_eq!(read_model(&write_model(&draft)).unwrap(), draft);
            opened += 1;
        }
    }
    assert!((100..2900).contains(&opened));
}
