//! The Code pane at a step of a round.

use trellis_engine::formats::{read_numbers, split_records};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Alphabet, Model, Sequence};
use trellis_engine::train::{Method, Rules};
use trellis_teaching::code::{Listing, Moment, Routine};
use trellis_teaching::present::{NumberView, TrainingFormulas};
use yew::prelude::*;

use super::scene::Scene;
use crate::features::code::{self, Content, text};
use crate::widgets::explanation::Aside;

/// Below this logarithm a program has to scale its tables.
const LN_UNDERFLOW: f64 = -650.0;

fn listing<'a>(scene: &'a Scene, model: &'a Model) -> Listing<'a> {
    let (settings, is_long) =
        (&scene.store.settings, scene.counted_with().ln_likelihood < LN_UNDERFLOW);
    let view = if is_long && settings.numbers.log_name().is_none() {
        NumberView::Scaled
    } else {
        settings.numbers
    };
    Listing::new(settings.code.language, Routine::Update, model, view, &settings.notation)
}

/// The sequences that are trained on, unless they are in a file that only the worker reads.
fn sequences(scene: &Scene) -> Option<(Alphabet, Vec<Sequence>)> {
    let document = Some(&scene.store.document).filter(|document| document.file.is_none())?;
    let (alphabet, pieces) = (document.draft.alphabet(), &scene.runs.trained.pieces);
    if alphabet.is_numbers() {
        // One alphabet has to name the rows of all the pieces.
        let entries = read_numbers(&document.sequence, alphabet).ok()?;
        let parts = pieces
            .iter()
            .map(|piece| Some(entries.get(piece.record)?.sequence.part(piece.range.clone())));
        let parts: Vec<LongSequence> = parts.collect::<Option<_>>()?;
        let all = parts.iter().flat_map(LongSequence::numbers).copied().collect();
        let (alphabet, rows) = LongSequence::of_numbers(all, alphabet)?.spelt(0..usize::MAX);
        let mut rows = rows.iter().copied();
        return Some((
            alphabet,
            parts.iter().map(|part| rows.by_ref().take(part.len()).collect()).collect(),
        ));
    }
    let records = split_records(&document.sequence, alphabet);
    let cut = pieces.iter().map(|piece| {
        let whole = records.get(piece.record)?.read(alphabet).ok()?;
        whole.get(piece.range.clone()).map(Sequence::from)
    });
    Some((alphabet.clone(), cut.collect::<Option<_>>()?))
}

/// The round's own model, with all its digits, goes only into a copied program.
fn program(scene: &Scene) -> Result<String, &'static str> {
    let (alphabet, sequences) = sequences(scene).ok_or(text::DATA_IN_FILE)?;
    let draft = scene.runs.estimator.draft(&scene.counted_with().values).with_rows_of(&alphabet);
    let model = draft.validate().map_err(|_| text::DATA_IN_FILE)?;
    let sequences: Vec<_> = sequences.iter().map(|sequence| &sequence[..]).collect();
    listing(scene, &model).program(&sequences, scene.store.settings.digits)
}

pub fn aside(scene: &Scene, moment: impl FnOnce(&Listing) -> Moment) -> Aside {
    let (store, pane) = (&scene.store, scene.store.settings.code);
    let is_shown =
        store.lesson_parts().map_or(pane.is_shown == Some(true), |parts| parts.contains(&"code"));
    let model = is_shown.then(|| scene.runs.estimator.model().validate().ok()).flatten();
    let content = model.as_ref().map(|model| {
        let (listing, whole) = (listing(scene, model), scene.clone());
        let moment = moment(&listing);
        let is_plain = scene.run().plan.method == Method::BaumWelch
            && scene.runs.course.rules == Rules::default();
        Content {
            lines: listing.lines(&moment),
            variables: moment.variables,
            note: (!is_plain).then_some(text::PLAIN_ROUND),
            program: Callback::from(move |()| program(&whole)),
            decoding: store.run.decoding.clone().ok(),
        }
    });
    code::aside(pane, content, &scene.send)
}

/// The number that a kit's link has brought for a new probability of the first round, beside the right one.
pub fn yours(scene: &Scene, name: &str, right: f64) -> Option<Html> {
    let settings = &scene.store.settings;
    let number = settings.yours.at("", name).filter(|_| scene.step() == 2)?;
    let formulas = TrainingFormulas::new(&scene.store.document.draft, &settings.notation, 7);
    Some(code::yours(number, &formulas.number(right), None))
}
