//! Worksheets, and the game against the casino.

use trellis_teaching::exercise::{Entry, Exercise, Game, Kind, Level, Table, Topic};
use trellis_teaching::present::Notation;
use trellis_teaching::worksheet::{Part, Worksheet, pieces};

use crate::support::{decode, example};

fn all_topics() -> Vec<Topic> {
    Kind::ALL.into_iter().flat_map(|kind| Level::ALL.map(|level| Topic { kind, level })).collect()
}

#[test]
fn every_blank_is_empty_on_the_sheet_and_worked_in_the_solutions() {
    let sheet = Worksheet::generate(&all_topics(), 3, 1, &Notation::default()).unwrap();
    let blanks: usize = sheet.variants[0].exercises.iter().map(|each| each.blanks.len()).sum();
    let body = |part| sheet.latex(&[part]).split_once(r"\begin{document}").unwrap().1.to_owned();
    let counts =
        |part| [r"\blank", r"\textbf{", r"\working{"].map(|mark| body(part).matches(mark).count());
    assert_eq!(counts(Part::Exercises), [blanks, 0, 0]);
    assert_eq!(counts(Part::Solutions), [0, blanks, blanks]);
}

#[test]
fn cutting_a_table_keeps_every_entry_in_its_row_and_order() {
    let row = |tables: &[Table], index: usize| -> Vec<Entry> {
        tables.iter().flat_map(|table| table.rows[index].entries.clone()).collect()
    };
    let mut cut = 0;
    let decoding = decode(&example("casino"), "316666213166");
    let wide = Exercise::of_model(Kind::Forward, &decoding, &Notation::default()).unwrap();
    for exercise in
        Exercise::generate_set(&all_topics(), 5, &Notation::default()).into_iter().chain([wide])
    {
        for table in exercise.given.iter().chain(&exercise.tables) {
            let all = pieces(table, &exercise);
            cut += usize::from(all.len() > 1);
            assert_eq!(
                all.iter().flat_map(|piece| piece.columns.clone()).collect::<Vec<_>>(),
                table.columns
            );
            (0..table.rows.len())
                .for_each(|index| assert_eq!(row(&all, index), table.rows[index].entries));
        }
    }
    assert!(cut > 0);
}

/// P(x, π) in the casino, with 1 for the loaded die and 5 for a six.
fn joint(rolls: &[usize], path: &[usize]) -> f64 {
    let step =
        |i: usize| if i == 0 { 0.5 } else { [[0.95, 0.05], [0.1, 0.9]][path[i - 1]][path[i]] };
    let roll = |i: usize| [1.0 / 6.0, if rolls[i] == 5 { 0.5 } else { 0.1 }][path[i]];
    (0..rolls.len()).map(|i| step(i) * roll(i)).product()
}

fn paths(length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1usize << length).map(move |bits| (0..length).map(|i| bits >> i & 1).collect())
}

fn likelier_die(rolls: &[usize], i: usize) -> usize {
    let weight = |die| -> f64 {
        paths(rolls.len()).filter(|path| path[i] == die).map(|path| joint(rolls, &path)).sum()
    };
    usize::from(weight(1) > weight(0))
}

#[test]
fn the_games_guesses_are_those_of_enumeration() {
    let casino = example("casino");
    let mut hindsight_mattered = false;
    for seed in 0..20 {
        let game = Game::new(casino.validate().unwrap(), 8, seed).unwrap();
        let rolls: Vec<usize> = game.decoding.sequence().iter().map(|roll| roll.index()).collect();
        let best = paths(8).max_by(|a, b| joint(&rolls, a).total_cmp(&joint(&rolls, b))).unwrap();
        for (i, best) in best.into_iter().enumerate() {
            assert_eq!(game.forward[i].0, likelier_die(&rolls[..=i], i));
            assert_eq!(game.posterior[i].0, likelier_die(&rolls, i));
            assert_eq!(game.viterbi[i].0, best);
        }
        assert_eq!(game.score(&game.truth), 8);
        hindsight_mattered |= game.forward != game.posterior;
    }
    assert!(hindsight_mattered);
}
