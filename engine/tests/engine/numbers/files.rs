use serde_json::json;
use trellis_engine::formats::{
    EntryReader, guess_tracks, read_model, read_numbers, write_model, write_sequence,
};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{Alphabet, Draft, Edit, Family, Measure, StateId, Track};

use super::{assert_near, normal, numbers, one_track, three_tracks};
use crate::random::Dice;
use crate::support::example;

/// What a text gives, which has to be the same as a string and as a file that comes a byte at a time.
fn read(draft: &Draft, text: &str) -> Result<String, String> {
    let mut reader = EntryReader::new(draft.alphabet());
    let streamed = text
        .as_bytes()
        .chunks(1)
        .try_for_each(|byte| reader.push(byte))
        .and_then(|()| reader.finish());
    let whole = read_numbers(text, draft.alphabet());
    let shown = |entries: Vec<Entry>| {
        String::from_iter(entries.iter().map(|entry| format!("{:?}", entry.sequence.numbers())))
    };
    assert_eq!(streamed.ok().map(shown), whole.clone().ok().map(shown), "{text:?}");
    whole.map(shown).map_err(|error| error.to_string())
}

#[test]
fn one_track_is_read_as_people_save_it() {
    let draft = normal(&[(0.0, 1.0), (1.0, 1.0)]);
    for text in [
        "0.5 -2 ? 3",
        "0.5\r\n-2\r\n\r\n3\r\n\r\n",
        "[0.5, -2, None, 3]",
        "c(0.5,-2,NA,3)",
        "0,5; −2; ?; 3",
        "\u{feff}x\n0,5\n-2\n\"\"\n3e0",
        "River flow\n.5\n-2\nnan\n3",
        "year,X\n1871,0.5\n1872,-2\n1873,\n1874,3\n",
        "sep=,\nThe river,\nyear,x\n1871,0.5\n,\n#DIV/0!,-2\n1873,\n1874,3\n",
        "```csv\nThe river\nyear,x\n1871,0.5\n1872,-2\n1873,\n1874,3\n```",
        "year;x\n1871;0,5\n1872;-2\n1873;#N/A\n1874;3",
        "\"year\" \"x\"\n\"1\" 1871 0.5\n\"2\" 1872 -2\n\"3\" 1873 NA\n\"4\" 1874 3",
        "track type=bedGraph\n# a comment\nchr1\t0\t10\t0.5\nchr1\t10\t20\t-2\nchr1\t20\t30\tNA\nchr1 30 40 3",
    ] {
        assert_eq!(read(&draft, text).unwrap(), "[0.5, -2.0, NaN, 3.0]", "{text:?}");
    }
    assert_eq!(read(&draft, "chr1 0 5 1\nchr2 0 5 2").unwrap(), "[1.0][2.0]");
    assert_eq!(read(&draft, ">a\n1 2\n>b\n3").unwrap(), "[1.0, 2.0][3.0]");
    let table = "mark\tnote\treads\tratio\nyes\ta b\t1,200\t0.1\n0\t\t\t?";
    assert_eq!(read(&three_tracks(), table).unwrap(), "[0.1, 1200.0, 1.0, NaN, NaN, 0.0]");
}

#[test]
fn a_bad_number_is_refused_at_its_place() {
    let (one, three) = (normal(&[(0.0, 1.0), (1.0, 1.0)]), three_tracks());
    for (draft, text, part) in [
        (&one, "1 2\n3 four 5", "“four” at position 4 (line 2) is not a number"),
        (&one, "1 inf", "“inf” at position 2 is not a number"),
        (&one, "1 1e200", "“1e200” at position 2 is larger than"),
        (&one, "\nACGT", "“ACGT” (line 2) is not a number, and no numbers follow"),
        (&one, "1871 5\n1872 6\n1873 4\n1874 9", "two columns without a header"),
        (&three, "ratio,reads,mark\n0,3,1\n0,2.5,1", "“2.5” at position 2 (line 3) is not a count"),
        (&three, "ratio,reads,mark\n0,-1,1", "“-1” at position 1 (line 2) is not a count"),
        (&three, "ratio,reads,mark\n0,3,2", "“2” at position 1 (line 2) is neither 1 nor 0"),
        (&one, "1\n#DIV/0!\n2", "“#DIV/0!” at position 2 (line 2) is not a number"),
        (&one, "a,b\n1,2", "is under “a,b”, which has no column named x"),
        (&three, "a,b", "has no column named ratio"),
        (&three, "ratio,mark\n0,1", "has no column named reads"),
        (&three, "ratio,reads,mark\n0,5,3,1", "has 4 cells, and the header has 3"),
    ] {
        let message = read(draft, text).unwrap_err();
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn a_bad_distribution_is_refused_at_its_place() {
    let file = write_model(&three_tracks());
    for (old, new, part) in [
        ("\"sd\": 0.3", "\"sd\": 0", "state loss, at ratio: A standard deviation of 0"),
        ("\"rate\": 30", "\"rate\": -1", "state two, at reads: A rate is a mean count"),
        ("\"p\": 0.2", "\"p\": 1.2", "state loss, at mark: p is the chance"),
        (", \"reads\": {\"rate\": 15}", "", "state loss: “reads” is missing"),
        (", \"sd\": 0.2", "", "state two, at ratio: “sd” is missing"),
        ("\"rate\": 15", "\"mean\": 15", "there is no “mean”. Use one of rate"),
        ("\"poisson\"", "\"gamma\"", "unknown variant `gamma`"),
        ("\"format\": 2", "\"format\": 1", "\"format\": 2"),
    ] {
        let message = read_model(&file.replace(old, new)).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn only_a_model_of_numbers_is_written_as_format_2() {
    let stored = read_model(include_str!("../../samples/format-2.json")).unwrap();
    assert_eq!(stored, three_tracks());
    for (draft, format) in [(stored, 2), (example("casino"), 1), (example("tagger"), 1)] {
        let file = write_model(&draft);
        assert!(file.starts_with(&format!("{{\n  \"format\": {format},")));
        assert_eq!(read_model(&file).unwrap(), draft);
    }
}

#[test]
fn distributions_follow_their_tracks_and_states_through_edits() {
    let tracks = |all: &[(&str, Family)]| {
        Edit::SetAlphabet(
            Alphabet::of_tracks(
                all.iter().map(|&(name, family)| Track::new(name, family)).collect(),
            )
            .unwrap(),
        )
    };
    let mut draft = three_tracks();
    for edit in [
        tracks(&[("reads", Family::Poisson)]),
        tracks(&[("depth", Family::Normal)]),
        Edit::AddState,
        Edit::SetSilent(StateId(2), true),
        Edit::RemoveState(StateId(0)),
    ] {
        draft = draft.edited(&edit).unwrap();
        assert_eq!(read_model(&write_model(&draft)).unwrap(), draft);
    }
    let kept = draft.distributions(StateId(0))[0];
    assert_eq!((kept.get(Measure::Mean), kept.get(Measure::Sd)), (30.0, 30f64.sqrt()));
    assert!(draft.edited(&Edit::AddSymbol).is_err());
    let coin = draft.edited(&Edit::SetAlphabet(Alphabet::read("H T").unwrap())).unwrap();
    assert_eq!(read_model(&write_model(&coin)).unwrap(), coin);
}

#[test]
fn a_simulation_has_its_models_means_and_spreads_and_reads_back() {
    let counts = |rate: f64| one_track("poisson", &[json!({"rate": rate}), json!({"rate": rate})]);
    for draft in [three_tracks(), counts(0.3), counts(5e3), counts(5e8)] {
        let sample = draft.validate().unwrap().sample(8_000, 1).unwrap();
        let sequence = LongSequence::new(&sample.sequence, &sample.alphabet).unwrap();
        assert_eq!(numbers(&draft, &write_sequence(&sample.sequence, &sample.alphabet)), sequence);
        for (track, own) in draft.distributions(StateId(1)).iter().enumerate() {
            let drawn = sequence.track(track).zip(&sample.path).filter(|(_, state)| state.0 == 1);
            let zs: Vec<f64> =
                drawn.map(|(x, _)| (x - own.get(Measure::Mean)) / own.get(Measure::Sd)).collect();
            assert_near(zs.iter().sum::<f64>() / zs.len() as f64, 0.0, 0.06);
            assert_near(zs.iter().map(|z| z * z).sum::<f64>() / zs.len() as f64, 1.0, 0.12);
        }
    }
}

#[test]
fn tracks_are_guessed_from_what_their_columns_hold() {
    let guess = |text| guess_tracks(text).map(Vec::<String>::from).unwrap_or_default().join(", ");
    assert_eq!(guess("0.1 0.7 -2"), "normal value");
    assert_eq!(
        guess("year,site,flow,wet,calls\n1,a,1120,1,3\n2,b,460,0,5\n3,c,963,1,4"),
        "normal flow, bernoulli wet, poisson calls"
    );
    assert_eq!(guess("see you on Friday"), "");
}

#[test]
fn damaged_numbers_and_models_never_panic() {
    const PIECES: [&str; 16] = [
        "\n",
        "\r\n",
        ",",
        ";",
        "\t",
        " ",
        "\"",
        ">",
        "#",
        "?",
        "1",
        "-",
        "é",
        "chr1 0 9 ",
        "x",
        "1e999",
    ];
    let (mut dice, drafts) = (Dice::new(1), [normal(&[(0.0, 1.0), (1.0, 1.0)]), three_tracks()]);
    let texts =
        ["ratio,reads,mark\n0.1,3,1\n?,4,0\n", "x\n1\n2,5\n", "1 2 3", &write_model(&drafts[1])];
    for round in 0..3_000 {
        let mut text = texts[round % texts.len()].to_owned();
        for _ in 0..=dice.below(4) {
            let at = text.floor_char_boundary(dice.below(text.len() + 1));
            let end = text.ceil_char_boundary((at + dice.below(3)).min(text.len()));
            text.replace_range(at..end, PIECES[dice.below(PIECES.len())]);
        }
        for draft in &drafts {
            _ = read(draft, &text);
            let span = read_numbers(&text, draft.alphabet()).err().map(|error| error.span);
            assert!(span.is_none_or(|span| text.get(span).is_some()), "{text:?}");
        }
        guess_tracks(&text);
        read_model(&text)
            .into_iter()
            .for_each(|draft| assert_eq!(read_model(&write_model(&draft)).unwrap(), draft));
    }
}
