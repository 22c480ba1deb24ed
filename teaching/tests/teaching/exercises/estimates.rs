//! The student's counting and dividing. Expected counts come from a list of all paths.

use trellis_teaching::exercise::Mistake::*;
use trellis_teaching::exercise::{Entry, Exercise, Table};

use super::student::{Grid, Hmm, Pen, Slips, put, sum, text};

/// Fills a table of counts, from the headings of each place, and then the table after it.
fn count_and_divide(
    tables: &[Table],
    r: f64,
    pen: Pen,
    count: impl Fn(&str, &str) -> (f64, Slips),
) {
    let is_asked = |row: usize, column: usize| tables[0].rows[row].entries[column] != Entry::Empty;
    let places = || {
        (0..tables[0].rows.len())
            .flat_map(|row| (0..tables[0].columns.len()).map(move |column| (row, column)))
    };
    let mut counts: Grid = vec![vec![0.0; tables[0].columns.len()]; tables[0].rows.len()];
    for (row, column) in places().filter(|&(row, column)| is_asked(row, column)) {
        let (right, slips) = count(&tables[0].rows[row].heading, &tables[0].columns[column]);
        counts[row][column] = put(pen, &tables[0], (row, column), right, slips);
    }
    for (row, column) in places().filter(|&(row, column)| is_asked(row, column)) {
        let total = |belongs: &dyn Fn(usize, usize) -> bool| -> f64 {
            places()
                .filter(|&(k, l)| is_asked(k, l) && belongs(k, l))
                .map(|(k, l)| counts[k][l] + r)
                .sum()
        };
        let (count, bare) = (counts[row][column], sum(&counts[row]));
        let mut slips = vec![
            (PseudocountForgotten, count / bare),
            (PseudocountNotInTotal, (count + r) / (bare + r)),
            (WrongTotal, (count + r) / total(&|_, l| l == column)),
            (WrongTotal, (count + r) / total(&|_, _| true)),
        ];
        let is_end = |column: usize| tables[0].columns[column] == "End";
        slips.extend(
            (!is_end(column))
                .then(|| (EndForgotten, (count + r) / total(&|k, l| k == row && !is_end(l)))),
        );
        put(pen, &tables[1], (row, column), (count + r) / total(&|k, _| k == row), slips);
    }
}

/// How often a path steps from one name to another, or has a state over a symbol.
fn uses(path: &[&str], symbols: &[&str], row: &str, column: &str) -> f64 {
    let whole = [&["Begin"], path, &["End"]].concat();
    let steps = whole.windows(2).filter(|pair| *pair == [row, column]).count();
    (steps + path.iter().zip(symbols).filter(|pair| *pair == (&row, &column)).count()) as f64
}

pub fn count(exercise: &Exercise, pen: Pen) {
    let r = if exercise.statement[0].contains("r = 0.5") { 0.5 } else { 1.0 };
    let [symbols, paths] = [0, 1].map(|row| -> Vec<Vec<&str>> {
        exercise
            .given
            .iter()
            .map(|table| table.rows[row].entries.iter().map(text).collect())
            .collect()
    });
    let all = |row: &str, column: &str| -> f64 {
        paths.iter().zip(&symbols).map(|(path, symbols)| uses(path, symbols, row, column)).sum()
    };
    for tables in exercise.tables.chunks(2) {
        count_and_divide(tables, r, pen, |row, column| {
            let mut slips = vec![(PseudocountInCount, all(row, column) + r)];
            if [row, column].iter().all(|name| ["R", "S"].contains(name)) {
                slips.extend([
                    (CountedBackwards, all(column, row)),
                    (AcrossSequences, uses(&paths.concat(), &[], row, column)),
                ]);
            }
            (all(row, column), slips)
        });
    }
}

pub fn update(exercise: &Exercise, pen: Pen) {
    let hmm = Hmm::read(exercise);
    let symbols: Vec<&str> =
        hmm.x[1..].iter().map(|&symbol| exercise.given[1].columns[symbol].as_str()).collect();
    let paths = hmm.paths();
    let total: f64 = paths.iter().map(|(_, joint)| joint).sum();
    let best = paths.iter().map(|(_, joint)| *joint).fold(0.0, f64::max);
    let winners: Vec<_> = paths.iter().filter(|(_, joint)| *joint > best * (1.0 - 1e-9)).collect();
    for tables in exercise.tables[3..].chunks(2) {
        count_and_divide(tables, 0.0, pen, |row, column| {
            let used = |path: &[usize]| {
                uses(
                    &path.iter().map(|&k| hmm.names[k].as_str()).collect::<Vec<_>>(),
                    &symbols,
                    row,
                    column,
                )
            };
            let right = paths.iter().map(|(path, joint)| used(path) * joint).sum::<f64>() / total;
            let mut slips = vec![(NotDivided, right * total)];
            slips.extend((winners.len() == 1).then(|| (BestPathCounts, used(&winners[0].0))));
            if let [Some(k), Some(l)] =
                [row, column].map(|name| hmm.names.iter().position(|known| known == name))
            {
                // Each use of the step, with the emission after it replaced.
                let with = |emit: &dyn Fn(usize) -> f64| -> f64 {
                    let at = |(path, joint): &(Vec<usize>, f64)| -> f64 {
                        (1..hmm.length)
                            .filter(|&i| path[i - 1..=i] == [k, l])
                            .map(|i| joint / hmm.e[l][hmm.x[i + 1]] * emit(i))
                            .sum()
                    };
                    paths.iter().map(at).sum::<f64>() / total
                };
                slips.push((Transposed, right / hmm.a[k][l] * hmm.a[l][k]));
                slips.extend([
                    (EmissionForgotten, with(&|_| 1.0)),
                    (WrongSymbol, with(&|i| hmm.e[l][hmm.x[i]])),
                ]);
            }
            (right, slips)
        });
    }
}

pub fn profile(exercise: &Exercise, pen: Pen) {
    let rows: Vec<Vec<&str>> =
        exercise.given[0].rows.iter().map(|row| row.entries.iter().map(text).collect()).collect();
    let width = rows[0].len();
    let is_match: Vec<bool> = (0..width)
        .map(|j| 2 * rows.iter().filter(|row| row[j] != "–").count() >= rows.len())
        .collect();
    let matches = is_match.iter().filter(|&&is_match| is_match).count();
    put(pen, &exercise.tables[0], (0, 0), matches as f64, vec![(EveryColumnMatch, width as f64)]);
    let count = |is_match: &[bool], from: &str, to: &str| -> f64 {
        let of_row = |row: &Vec<&str>| {
            let (mut position, mut path, mut symbols) = (0, Vec::new(), Vec::new());
            for (&symbol, &is_match) in
                row.iter().zip(is_match).filter(|(symbol, is_match)| **is_match || **symbol != "–")
            {
                position += usize::from(is_match);
                path.push(format!(
                    "{}{position}",
                    if !is_match {
                        "I"
                    } else if symbol == "–" {
                        "D"
                    } else {
                        "M"
                    }
                ));
                symbols.push(symbol);
            }
            uses(&path.iter().map(String::as_str).collect::<Vec<_>>(), &symbols, from, to)
        };
        rows.iter().map(of_row).sum()
    };
    for table in &exercise.tables[1..] {
        for (row, column) in (0..table.rows.len())
            .flat_map(|row| (0..table.columns.len()).map(move |column| (row, column)))
        {
            let (state, r) = (table.rows[row].heading.as_str(), table.columns.len() as f64);
            let counts = |is_match: &[bool]| -> Vec<f64> {
                table.columns.iter().map(|to| count(is_match, state, to)).collect()
            };
            let (own, other) = (counts(&is_match), counts(&vec![true; width]));
            let mut slips = vec![
                (PseudocountForgotten, own[column] / sum(&own)),
                (PseudocountNotInTotal, (own[column] + 1.0) / sum(&own)),
                (EveryColumnMatch, (other[column] + 1.0) / (sum(&other) + r)),
            ];
            slips.extend(
                state
                    .starts_with('M')
                    .then(|| (GapsCounted, (own[column] + 1.0) / (rows.len() as f64 + r))),
            );
            put(pen, table, (row, column), (own[column] + 1.0) / (sum(&own) + r), slips);
        }
    }
}
