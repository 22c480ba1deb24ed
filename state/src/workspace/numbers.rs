//! Numbers that come to a model of symbols, and the offer of a model that fits them.

use std::rc::Rc;

use trellis_analysis::fitting::model_for_numbers;
use trellis_engine::formats::{guess_tracks, read_numbers, read_sequence};
use trellis_engine::model::{Alphabet, Draft, Family, Track};

use super::incoming::is_mostly_unknown;
use super::reducer::Outcome;
use super::{Cursor, Document, Notice, Origin, Plot, Screen, Source, Workspace, notices};

/// Fewer numbers could be one row of a model. A table needs twice as many rows.
const LEAST_NUMBERS: usize = 4;
/// A longer run of digits is a block of symbols.
const COUNT_DIGITS: usize = 4;
/// So much of a text tells what it is.
const TELLING_BYTES: usize = 256 * 1024;

/// A model for some numbers, which waits with them until the user takes it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Offer {
    pub draft: Rc<Draft>,
    pub source: Source,
    message: String,
}

/// The start of a long text, without a number that is cut in two.
fn head(text: &str) -> &str {
    let start = &text[..text.floor_char_boundary(TELLING_BYTES)];
    let end = start.rfind('\n').or(start.rfind([' ', ','])).filter(|_| start.len() < text.len());
    &start[..end.unwrap_or(start.len())]
}

/// Whether a text is a series of numbers, rather than a sequence of an alphabet's symbols or a model's matrices.
pub fn is_series(text: &str, alphabet: &Alphabet) -> bool {
    let text = head(text);
    if alphabet.is_numbers() {
        // One with a slip in it is still a series, and is refused as one.
        match read_numbers(text, alphabet) {
            Ok(entries) => return entries.iter().any(|entry| !entry.sequence.is_empty()),
            Err(error) if error.position > 1 => return true,
            Err(_) => {}
        }
    } else if read_sequence(text, alphabet)
        .map_or_else(|_| is_mistyped(text, alphabet), |x| !x.is_empty())
        && !has_decimals(text)
    {
        return false;
    }
    let Some(entries) = guess_tracks(text).and_then(|tracks| read_numbers(text, &tracks).ok())
    else {
        return false;
    };
    let sequence = &entries[0].sequence;
    let lines = text.lines().filter(|line| !line.trim().is_empty()).count();
    let is_list = lines == 1
        || sequence.len() + 1 >= lines
            && text.lines().skip(1).all(|line| {
                !line.trim().contains([' ', '\t', ';'])
                    && line.matches(',').count() <= usize::from(!line.contains('.'))
            });
    let is_table = sequence.len() >= 2 * LEAST_NUMBERS && sequence.len() <= lines;
    let is_share = |value: &f64| (0.0..=1.0).contains(value);
    let could_be_a_row = sequence.numbers().iter().all(is_share)
        && (sequence.numbers().iter().sum::<f64>() - 1.0).abs() < 0.02;
    let is_bed_graph = entries[0].name.is_some() && !text.trim_start().starts_with('>');
    is_bed_graph
        || (is_list && sequence.len() >= LEAST_NUMBERS && !could_be_a_row)
        || (is_table && !sequence.numbers().iter().all(is_share))
}

/// Whether a text that is no sequence is one with a slip, such as rolls with a 7, rather than counts.
fn is_mistyped(text: &str, alphabet: &Alphabet) -> bool {
    let words = || text.split([' ', '\t', '\r', '\n', ',', ';']).filter(|word| !word.is_empty());
    let unknown = words()
        .filter(|word| {
            word.len() <= COUNT_DIGITS
                && !read_sequence(word, alphabet).is_ok_and(|x| !x.is_empty())
        })
        .count();
    (unknown < 2 || 10 * unknown < words().count()) && !is_mostly_unknown(text, alphabet)
}

/// What is wrong with a column of decimals that has a few words among them.
pub(super) fn slip_in_column(text: &str) -> Option<String> {
    let cells: Vec<&str> =
        head(text).lines().map(str::trim).filter(|cell| !cell.is_empty()).collect();
    let numbers = cells.iter().filter_map(|cell| cell.parse::<f64>().ok());
    let is_column = cells.iter().all(|cell| !cell.contains([' ', '\t', ',', ';']))
        && numbers.clone().count() >= LEAST_NUMBERS.max(cells.len() * 3 / 4)
        && numbers.clone().any(|value| !(0.0..=1.0).contains(&value))
        && has_decimals(head(text));
    let alphabet = Alphabet::of_tracks(vec![Track::new("value", Family::Normal)]).ok()?;
    is_column.then(|| read_numbers(head(text), &alphabet).err())?.map(|error| error.to_string())
}

fn has_decimals(text: &str) -> bool {
    let is_decimal =
        |three: &[u8]| three[1] == b'.' && three[0].is_ascii_digit() && three[2].is_ascii_digit();
    text.lines()
        .filter(|line| !line.starts_with(['>', '#', ';']))
        .any(|line| line.as_bytes().windows(3).any(is_decimal))
}

/// A model for a text, or for the start of a file, if that is a series which the alphabet cannot read.
pub fn model_to_offer(text: &str, alphabet: &Alphabet) -> Option<Draft> {
    let is_read = alphabet.is_numbers()
        && read_numbers(head(text), alphabet).map_or_else(|error| error.position > 0, |_| true);
    (!is_read && is_series(text, alphabet)).then(|| model_for_numbers(head(text)))?
}

impl Workspace {
    /// Whether the notice offers a model.
    pub fn has_offer(&self) -> bool {
        matches!((&self.notice, &self.offer), (Some(Notice::Info(message)), Some(offer)) if *message == offer.message)
    }

    /// `cause` is why a model of numbers cannot read them.
    pub(super) fn make_offer(
        &mut self,
        name: Option<&str>,
        draft: Draft,
        source: Source,
        cause: Option<String>,
    ) {
        let message =
            notices::numbers_offer(name, draft.tracks(), self.document.draft.alphabet(), cause);
        self.notice = Some(Notice::Info(message.clone()));
        self.offer = Some(Offer { draft: Rc::new(draft), source, message });
    }

    /// A column such as 12, 15, 11 has just been opened as rolls, though it may be counts.
    pub(super) fn offer_for_digits(&mut self, text: &str) {
        let draft = Rc::clone(&self.document.draft);
        let is_count = |cell: &str| cell.len() <= COUNT_DIGITS && cell.parse::<u16>().is_ok();
        let cells = || head(text).lines().map(str::trim).filter(|cell| !cell.is_empty());
        let is_split = !draft.alphabet().is_numbers()
            && cells().all(is_count)
            && cells().count() >= LEAST_NUMBERS
            && read_sequence(head(text), draft.alphabet()).is_ok_and(|x| x.len() > cells().count());
        if let Some(model) = is_split.then(|| model_for_numbers(head(text))).flatten() {
            let message = notices::read_by_digit(&draft.noun());
            self.notice = Some(Notice::Info(message.clone()));
            self.offer =
                Some(Offer { draft: Rc::new(model), source: Source::Text(text.into()), message });
        }
    }

    /// Takes the model on offer with its numbers, or else fits one to the sequence that was typed.
    pub(super) fn fit_numbers(&mut self) -> Outcome {
        let (draft, source) = match self.offer.clone().filter(|_| self.has_offer()) {
            Some(Offer { draft, source, .. }) => (draft, source),
            None => {
                let draft =
                    model_for_numbers(head(&self.document.sequence)).ok_or(notices::NO_NUMBERS)?;
                (Rc::new(draft), Source::Text(Rc::clone(&self.document.sequence)))
            }
        };
        let data = match source {
            Source::Text(text) => self.document.with_sequence(&text),
            Source::File(file) => Document { file: Some(file), ..self.document.with_sequence("") },
        };
        let (plot, alignment) = (Plot::for_draft(&draft), self.document.own_alignment());
        self.start_on(
            Document { draft, alignment, example: None, origin: Origin::Own, ..data },
            plot,
        );
        self.put_cursors(Cursor::DONE);
        if self.settings.screen.needs_symbols() || self.settings.screen.home() == Screen::Pair {
            self.settings.screen = Screen::Tracks;
        }
        (self.offer, self.notice) = (None, Some(Notice::Info(notices::FITTED.into())));
        Ok(())
    }
}
