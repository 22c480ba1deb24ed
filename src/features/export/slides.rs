//! The words of each slide, which are those of the explanation card.

use trellis_engine::number::Arithmetic;
use trellis_engine::pair::{PairStep, PairTables};
use trellis_engine::tables::{Algorithm, Decoding, Explanation, Step};
use trellis_teaching::export::{Slides, TooManySteps, View, Words};
use trellis_teaching::narration;
use trellis_teaching::narration::Wording;
use trellis_teaching::present::{Format, NumberView};

use super::text;
use crate::features::pair::text as pair_text;
use crate::features::tables::text as tables_text;

fn words(Wording { title, sentence }: Wording) -> Words {
    (title, sentence)
}

pub fn of_table(
    decoding: &Decoding,
    algorithm: Algorithm,
    view: View,
) -> Result<Slides, TooManySteps> {
    Slides::of_table(decoding, algorithm, view, |step, about| {
        words(match (step, about) {
            (Step::Ready, _) => narration::ready(algorithm, decoding.draft()),
            (Step::Trace(_), Some((earlier, later))) => narration::trace(decoding, later, earlier),
            (_, Some((_, explanation))) => cell(decoding, explanation, view.format),
            (_, None) => summary(decoding, algorithm, view.format),
        })
    })
}

fn cell(decoding: &Decoding, explanation: &Explanation, format: Format) -> Wording {
    let Explanation { algorithm, cell, arithmetic, .. } = *explanation;
    let mut wording = narration::cell(decoding, explanation);
    if arithmetic == Arithmetic::Scaled {
        wording.sentence = format!("{} {}", wording.sentence, narration::scaling_note(algorithm));
    } else if arithmetic == Arithmetic::Plain && decoding.underflows(algorithm, cell) {
        let truth = decoding.value(algorithm, cell, Arithmetic::Wide);
        let format = Format { view: NumberView::Probability, ..format };
        wording.sentence = narration::underflow_note(&format.show(&truth).text);
    }
    wording
}

fn summary(decoding: &Decoding, algorithm: Algorithm, format: Format) -> Wording {
    let is_lost = |table| {
        format.view == NumberView::Plain && decoding.underflows(table, decoding.result_cell(table))
    };
    match algorithm {
        _ if !decoding.is_whole() => tables_text::excerpt_results(),
        Algorithm::Backward if is_lost(Algorithm::Forward) || is_lost(Algorithm::Backward) => {
            tables_text::check_underflows()
        }
        Algorithm::Backward => tables_text::backward_check(),
        _ if decoding.best_path().is_none() => tables_text::impossible(),
        Algorithm::Viterbi => tables_text::viterbi(decoding.tied_paths()),
        _ => text::posterior_done(),
    }
}

pub fn of_pair(
    tables: &PairTables,
    algorithm: Algorithm,
    view: View,
) -> Result<Slides, TooManySteps> {
    Slides::of_pair(tables, algorithm, view, |step, cell, explanation| {
        let pointers = tables.pointers(cell);
        words(match (step, cell, explanation) {
            (PairStep::Ready, ..) => pair_text::ready(algorithm),
            (PairStep::Trace(_), Some(cell), _) => pair_text::trace(tables.pair(), cell, &pointers),
            (_, _, Some(explanation)) => {
                pair_text::cell(tables.pair(), cell, explanation, &pointers)
            }
            _ if pointers.is_empty() => pair_text::impossible(),
            _ => text::pair_done(algorithm),
        })
    })
}
