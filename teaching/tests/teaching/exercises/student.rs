//! A student who reads an exercise's tables as text and works it by the textbook, with none of the
//! engine's mathematics. At each blank it offers the right number and what each mistake gives.

use trellis_teaching::exercise::Mistake::*;
use trellis_teaching::exercise::{Entry, Exercise, Kind, Mistake, Table};

pub type Slips = Vec<(Mistake, f64)>;
/// Is told a blank's index, number and slips, and answers with the number to go on from.
pub type Pen<'a> = &'a mut dyn FnMut(usize, f64, Slips) -> f64;
pub type Grid = Vec<Vec<f64>>;

pub fn text(entry: &Entry) -> &str {
    if let Entry::Text(text) = entry { text } else { panic!("{entry:?} is not given") }
}

pub fn number(entry: &Entry) -> f64 {
    match text(entry).split_once('/') {
        Some((top, bottom)) => top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap(),
        None => text(entry).parse().unwrap(),
    }
}

/// Writes in a place of a table. One that is given is just worked out.
pub fn put(
    pen: Pen,
    table: &Table,
    (row, column): (usize, usize),
    right: f64,
    slips: Slips,
) -> f64 {
    match table.rows[row].entries[column] {
        Entry::Blank(index) => pen(index, right, slips),
        _ => right,
    }
}

pub fn max(terms: &[f64]) -> f64 {
    terms.iter().copied().fold(0.0, f64::max)
}

pub fn sum(terms: &[f64]) -> f64 {
    terms.iter().sum()
}

/// A model and a sequence. The silent state, if there is one, comes after the `n` that emit.
pub struct Hmm {
    pub names: Vec<String>,
    pub n: usize,
    pub start: Vec<f64>,
    pub a: Grid,
    pub end: Option<Vec<f64>>,
    pub e: Grid,
    /// From position 1, at index 1.
    pub x: Vec<usize>,
    pub length: usize,
}

impl Hmm {
    pub fn read(exercise: &Exercise) -> Self {
        let numbers = |table: &Table| -> Grid {
            table.rows.iter().map(|row| row.entries.iter().map(number).collect()).collect()
        };
        let (steps, e) = (numbers(&exercise.given[0]), numbers(&exercise.given[1]));
        let names: Vec<String> =
            exercise.given[0].rows[1..].iter().map(|row| row.heading.clone()).collect();
        let written = exercise.statement[0].split_once("the sequence ").unwrap().1;
        let symbols = written.chars().map_while(|c| {
            exercise.given[1].columns.iter().position(|name| *name == c.to_string())
        });
        let x: Vec<usize> = [0].into_iter().chain(symbols).collect();
        let end = (steps[0].len() > names.len())
            .then(|| steps[1..].iter().map(|row| row[names.len()]).collect());
        Self {
            n: e.len(),
            start: steps[0].clone(),
            a: steps[1..].to_vec(),
            length: x.len() - 1,
            names,
            end,
            e,
            x,
        }
    }

    fn first_column(&self) -> usize {
        usize::from(self.n == self.names.len())
    }

    /// Viterbi or forward by column, and the result.
    pub fn forward(&self, is_viterbi: bool, tables: Option<&[Table]>, pen: Pen) -> (Grid, f64) {
        let (all, [own, other]) =
            (self.names.len(), if is_viterbi { [max, sum] } else { [sum, max] });
        let swapped = if is_viterbi { SumForMax } else { MaxForSum };
        let mut f = vec![vec![0.0; all]; self.length + 1];
        for i in 0..=self.length {
            for l in (0..all).filter(|&l| i > 0 || l >= self.n) {
                let from = if l < self.n { i - 1 } else { i };
                let terms = |step: &dyn Fn(usize) -> f64, start: f64| -> Vec<f64> {
                    (0..all)
                        .map(|k| f[from][k] * step(k))
                        .chain((from == 0).then_some(start))
                        .collect()
                };
                let usual = terms(&|k| self.a[k][l], self.start[l]);
                let emit = |i: usize| if l < self.n { self.e[l][self.x[i]] } else { 1.0 };
                let mut slips = vec![
                    (swapped, emit(i) * other(&usual)),
                    (EmissionForgotten, own(&usual)),
                    (Transposed, emit(i) * own(&terms(&|k| self.a[l][k], self.start[l]))),
                    (StartForgotten, emit(i) * own(&terms(&|k| self.a[k][l], 1.0))),
                    (TransitionForgotten, emit(i) * own(&terms(&|_| 1.0, self.start[l]))),
                ];
                let neighbours = [i.wrapping_sub(1), i + 1]
                    .into_iter()
                    .filter(|j| (1..=self.length).contains(j));
                slips.extend(neighbours.map(|j| (WrongSymbol, emit(j) * own(&usual))));
                slips.extend((l < self.n && from > 0).then(|| (OnlyStaying, emit(i) * usual[l])));
                let right = emit(i) * own(&usual);
                f[i][l] = tables.map_or(right, |tables| {
                    put(pen, &tables[0], (l, i - self.first_column()), right, slips)
                });
            }
        }
        let last = &f[self.length];
        let stops: Vec<f64> =
            (0..all).map(|k| last[k] * self.end.as_ref().map_or(1.0, |end| end[k])).collect();
        let slips = vec![(swapped, other(&stops)), (EndForgotten, own(last))];
        let result =
            tables.map_or(own(&stops), |tables| put(pen, &tables[1], (0, 0), own(&stops), slips));
        (f, result)
    }

    /// Backward by column. A second table takes the result.
    pub fn backward(&self, tables: &[Table], pen: Pen) -> Grid {
        let all = self.names.len();
        let mut b = vec![vec![0.0; all]; self.length + 1];
        let cell = |b: &Grid, k: Option<usize>, i: usize| {
            let step = |l: usize| k.map_or(self.start[l], |k| self.a[k][l]);
            let terms = |step: &dyn Fn(usize) -> f64, emit: &dyn Fn(usize) -> f64| -> Vec<f64> {
                let term = |l: usize| match l < self.n {
                    true if i == self.length => 0.0,
                    true => step(l) * emit(l) * b[i + 1][l],
                    false => step(l) * b[i][l],
                };
                let stop = k
                    .filter(|_| i == self.length)
                    .map(|k| self.end.as_ref().map_or(1.0, |end| end[k]));
                (0..all).map(term).chain(stop).collect()
            };
            let next = |l: usize| self.e[l][self.x[i + 1]];
            let mut slips = vec![
                (MaxForSum, max(&terms(&step, &next))),
                (EmissionForgotten, sum(&terms(&step, &|_| 1.0))),
            ];
            match k {
                Some(k) => slips.push((Transposed, sum(&terms(&|l| self.a[l][k], &next)))),
                None => slips.push((StartForgotten, sum(&terms(&|_| 1.0, &next)))),
            }
            slips.extend((i == self.length).then_some((EndForgotten, 1.0)));
            slips.extend(
                (i > 0).then(|| (WrongSymbol, sum(&terms(&step, &|l| self.e[l][self.x[i]])))),
            );
            slips.extend(
                k.filter(|&k| k < self.n).map(|k| (WrongEmitter, sum(&terms(&step, &|_| next(k))))),
            );
            (sum(&terms(&step, &next)), slips)
        };
        for i in (0..=self.length).rev() {
            for k in (self.n..all).chain((0..self.n).filter(|_| i > 0)) {
                let (right, slips) = cell(&b, Some(k), i);
                b[i][k] = put(pen, &tables[0], (k, i - self.first_column()), right, slips);
            }
        }
        let (right, slips) = cell(&b, None, 0);
        tables.get(1).map(|table| put(pen, table, (0, 0), right, slips));
        b
    }

    fn posterior(&self, tables: &[Table], pen: Pen) {
        let (f, total) = self.forward(false, Some(&tables[..2]), pen);
        let b = self.backward(&tables[2..3], pen);
        for (i, k) in (1..=self.length).flat_map(|i| (0..self.n).map(move |k| (i, k))) {
            let right = f[i][k] * b[i][k] / total;
            let slips = vec![
                (NotDivided, f[i][k] * b[i][k]),
                (ForwardOnly, f[i][k] / sum(&f[i])),
                (EmissionTwice, right * self.e[k][self.x[i]]),
            ];
            put(pen, &tables[3], (k, i - 1), right, slips);
        }
    }

    /// The factors of a path: the start, the steps, the end, and the emissions.
    pub fn factors(&self, path: &[usize], is_transposed: bool) -> [f64; 4] {
        let step = |pair: &[usize]| {
            if is_transposed { self.a[pair[1]][pair[0]] } else { self.a[pair[0]][pair[1]] }
        };
        [
            self.start[path[0]],
            path.windows(2).map(step).product(),
            self.end.as_ref().map_or(1.0, |end| end[path[self.length - 1]]),
            path.iter().zip(&self.x[1..]).map(|(&k, &symbol)| self.e[k][symbol]).product(),
        ]
    }

    /// Every path, with its joint probability.
    pub fn paths(&self) -> Vec<(Vec<usize>, f64)> {
        let path = |code: usize| {
            (0..self.length).map(|i| code / self.n.pow(i as u32) % self.n).collect::<Vec<_>>()
        };
        (0..self.n.pow(self.length as u32))
            .map(path)
            .map(|path| (path.clone(), self.factors(&path, false).iter().product()))
            .collect()
    }

    fn score(&self, exercise: &Exercise, pen: Pen) {
        let written =
            exercise.statement[0].split_once("path ").unwrap().1.split_once(" for").unwrap().0;
        let path: Vec<usize> = written
            .split(" → ")
            .map(|name| self.names.iter().position(|known| known == name).unwrap())
            .collect();
        let ([start, steps, end, emissions], table) =
            (self.factors(&path, false), &exercise.tables[0]);
        let slips = vec![
            (StartForgotten, steps * end),
            (EndForgotten, start * steps),
            (Transposed, start * self.factors(&path, true)[1] * end),
        ];
        let prior = put(pen, table, (0, 0), start * steps * end, slips);
        let likelihood = put(pen, table, (1, 0), emissions, Vec::new());
        put(
            pen,
            table,
            (2, 0),
            prior * likelihood,
            vec![(EmissionForgotten, prior), (SumForProduct, prior + likelihood)],
        );
    }
}

pub fn work(exercise: &Exercise, pen: Pen) {
    let tables = &exercise.tables[..];
    match exercise.kind {
        Kind::Path => Hmm::read(exercise).score(exercise, pen),
        Kind::Viterbi => _ = Hmm::read(exercise).forward(true, Some(tables), pen),
        Kind::Forward => _ = Hmm::read(exercise).forward(false, Some(tables), pen),
        Kind::Backward => _ = Hmm::read(exercise).backward(tables, pen),
        Kind::Posterior => Hmm::read(exercise).posterior(tables, pen),
        Kind::Counting => super::estimates::count(exercise, pen),
        Kind::BaumWelch => super::estimates::update(exercise, pen),
        Kind::Profile => super::estimates::profile(exercise, pen),
        Kind::Pair => pair(exercise, pen),
        other => panic!("{other:?} has no numbers to work"),
    }
}

fn pair(exercise: &Exercise, pen: Pen) {
    let is_viterbi = exercise.statement[0].contains("Viterbi");
    let ([own, other], swapped) =
        if is_viterbi { ([max, sum], SumForMax) } else { ([sum, max], MaxForSum) };
    let a: Grid =
        exercise.given[0].rows.iter().map(|row| row.entries.iter().map(number).collect()).collect();
    let [same, different, q] = [0, 1, 2].map(|row| number(&exercise.given[1].rows[row].entries[0]));
    let x: Vec<_> = exercise.tables[0].rows.iter().map(|row| row.heading.chars().last()).collect();
    let y: Vec<_> =
        exercise.tables[0].columns.iter().map(|heading| heading.chars().last()).collect();
    let mut v = vec![vec![[0.0; 3]; y.len()]; x.len()];
    v[0][0][0] = 1.0;
    let moves = [(1, 1), (1, 0), (0, 1)];
    for (i, j, l) in
        (0..x.len()).flat_map(|i| (0..y.len()).flat_map(move |j| (0..3).map(move |l| (i, j, l))))
    {
        let terms =
            |(down, across): (usize, usize), step: &dyn Fn(usize) -> f64| -> Option<Vec<f64>> {
                let from = v[i.checked_sub(down)?][j.checked_sub(across)?];
                Some((0..3).map(|k| from[k] * step(k)).collect())
            };
        let Some(usual) = terms(moves[l], &|k| a[k][l]) else { continue };
        let emit = if l > 0 {
            q
        } else if x[i] == y[j] {
            same
        } else {
            different
        };
        let with = |step: &dyn Fn(usize) -> f64| emit * own(&terms(moves[l], step).unwrap());
        let mut slips = vec![
            (swapped, emit * other(&usual)),
            (EmissionForgotten, own(&usual)),
            (Transposed, with(&|k| a[l][k])),
            (GapReopened, with(&|k| if k == l && k > 0 { a[0][1] } else { a[k][l] })),
        ];
        slips.extend(
            moves.iter().filter_map(|&each| {
                Some((WrongNeighbour, emit * own(&terms(each, &|k| a[k][l])?)))
            }),
        );
        v[i][j][l] = put(pen, &exercise.tables[l], (i, j), emit * own(&usual), slips);
    }
    let last = v[x.len() - 1][y.len() - 1];
    let tau = a[0].get(3).unwrap_or(&1.0);
    put(
        pen,
        &exercise.tables[3],
        (0, 0),
        tau * own(&last),
        vec![(EndForgotten, own(&last)), (swapped, tau * other(&last))],
    );
}
