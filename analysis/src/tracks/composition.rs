//! What a window that slides along the sequence holds. No hidden state comes into it.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use trellis_engine::genome::LongSequence;
use trellis_engine::job::Job;
use trellis_engine::limits;
use trellis_engine::tracks::{Bin, Columns, Content, Envelope};

use super::PairScores;

/// Scores are summed as whole multiples of this, so that sliding leaves no rounding behind.
const BIT: f64 = (1u64 << 32) as f64;
const SLICE: usize = 1 << 14;
const C: u8 = 1;
const G: u8 = 2;

/// Something that a window is measured by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Measure {
    /// The mean log-odds of its pairs, in bits.
    LogOdds,
    /// The share of G and C among its bases.
    Gc,
    /// Its CG pairs, over the number that its C and G would make by chance.
    CpgRatio,
}

/// What a window holds as it slides.
#[derive(Default)]
struct Tally {
    content: Content,
    score: i64,
    pairs: i32,
}

struct Window {
    sequence: LongSequence,
    width: usize,
    plain_symbols: usize,
    bases: [u8; 256],
    /// By symbol and by the one after it. It is empty where there are no scores.
    scores: Vec<Vec<i64>>,
}

impl Window {
    /// Counts a symbol in or out, with its pair with a neighbour that is in the window too.
    #[inline(always)]
    fn count(&self, tally: &mut Tally, symbol: u8, pair: Option<&[u8]>, sign: i32) {
        let (base, content) = (|code: u8| self.bases[usize::from(code)], &mut tally.content);
        content.known += sign * i32::from(usize::from(symbol) < self.plain_symbols);
        content.c += sign * i32::from(base(symbol) == C);
        content.g += sign * i32::from(base(symbol) == G);
        if let Some(&[from, to]) = pair {
            content.cg += sign * i32::from((base(from) == C) & (base(to) == G));
            if let Some(score) =
                self.scores.get(usize::from(from)).and_then(|row| row.get(usize::from(to)))
            {
                tally.score += i64::from(sign) * score;
                tally.pairs += sign;
            }
        }
    }

    /// Every measure, in order, of the window around each index of a range. The window is cut off at
    /// the sequence's ends, and has no value where less than half of it is known.
    fn slide(&self, range: Range<usize>) -> Vec<[f64; 3]> {
        let x = self.sequence.codes();
        let around =
            |i: usize| i.saturating_sub(self.width / 2)..(i + self.width.div_ceil(2)).min(x.len());
        let (mut tally, mut start) = (Tally::default(), around(range.start).start);
        let mut end = start;
        let measures = range.map(|i| {
            let wanted = around(i);
            while end < wanted.end {
                self.count(&mut tally, x[end], (end > start).then(|| &x[end - 1..=end]), 1);
                end += 1;
            }
            if start < wanted.start {
                self.count(&mut tally, x[start], Some(&x[start..start + 2]), -1);
                start += 1;
            }
            let Tally { content, score, pairs } = tally;
            if 2 * (content.known as usize) < wanted.len() {
                return [f64::NAN; 3];
            }
            let [gc, ratio] =
                [content.gc(), content.cpg_ratio()].map(|value| value.unwrap_or(f64::NAN));
            [score as f64 / (BIT * f64::from(pairs)), gc, ratio]
        });
        measures.collect()
    }
}

/// The measures of a window at every position of one sequence.
pub struct Composition {
    window: Window,
    curves: Vec<(Measure, Envelope)>,
}

impl Composition {
    /// Sets up the sliding of a window, whose width is kept within 2 and [`limits::WINDOW`].
    pub fn start(
        sequence: &LongSequence,
        width: usize,
        scores: Option<&PairScores>,
    ) -> Job<'static, Self> {
        let (alphabet, length) = (sequence.alphabet(), sequence.len());
        let whole = |row: &Vec<f64>| row.iter().map(|bits| (bits * BIT).round() as i64).collect();
        let window = Window {
            sequence: sequence.clone(),
            width: width.clamp(2, limits::WINDOW),
            plain_symbols: alphabet.symbols().len(),
            bases: alphabet.bases().unwrap_or([4; 256]),
            scores: scores.iter().flat_map(|scores| &scores.bits).map(whole).collect(),
        };
        let of_bases =
            [Measure::Gc, Measure::CpgRatio].into_iter().filter(|_| alphabet.is_nucleotides());
        let measures: Vec<Measure> =
            scores.map(|_| Measure::LogOdds).into_iter().chain(of_bases).collect();
        Job::new(length, async move |pace| {
            let mut curves: Vec<_> =
                measures.iter().map(|&measure| (measure, Envelope::of_whole(length))).collect();
            for slice in slices(0..if curves.is_empty() { 0 } else { length }, window.width) {
                add(&window, slice.clone(), &mut curves);
                pace.did(slice.len()).await;
            }
            Self { window, curves }
        })
    }

    /// Each measure that the sequence has, with its values in each column.
    pub fn curves(&self, columns: Columns) -> Vec<(Measure, Vec<Bin>)> {
        let kept =
            self.curves.iter().map(|(measure, curve)| Some((*measure, curve.coarsened(columns)?)));
        kept.collect::<Option<_>>().unwrap_or_else(|| {
            let length = self.window.sequence.len();
            let mut curves: Vec<_> = self
                .curves
                .iter()
                .map(|(measure, _)| (*measure, Envelope::new(columns, length)))
                .collect();
            slices(columns.range(length), self.window.width)
                .for_each(|slice| add(&self.window, slice, &mut curves));
            curves.into_iter().map(|(measure, curve)| (measure, curve.into_bins())).collect()
        })
    }
}

/// Each slice fills its window anew, so it is several windows long.
fn slices(range: Range<usize>, width: usize) -> impl Iterator<Item = Range<usize>> {
    let length = SLICE.max(4 * width);
    range.clone().step_by(length).map(move |start| start..(start + length).min(range.end))
}

fn add(window: &Window, slice: Range<usize>, curves: &mut [(Measure, Envelope)]) {
    let values = window.slide(slice.clone());
    for (measure, curve) in curves {
        curve.add(slice.start, &values.as_flattened()[*measure as usize..], 3);
    }
}
