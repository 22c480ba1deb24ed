//! Links. A lecturer can write one by hand, as `#/tables/viterbi?example=casino&seq=316666&cell=L,4`,
//! and Share packs a whole scene into one.

use std::ops::Range;
use std::rc::Rc;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};
use trellis_engine::formats::read_model;
use trellis_engine::limits::NAME_CHARS;
use trellis_engine::model::{Draft, Node};
use trellis_engine::tables::{Cell, Step};
use trellis_teaching::present::{Notation, NumberView, XiTable};

use super::compression::{pack, unpack};
use super::present::LinkedShow;
use super::reducer::{Outcome, find_example};
use super::{
    CodePane, Cursor, Document, Embedding, Move, Origin, Problem, Reading, Screen, Setting,
    Settings, Snapshot, Tab, Track, Workspace, Yours, notices,
};
use crate::text::{read_range, shortened};
use crate::workspace::examples::Example;

/// The address bar holds an edited scene if its text, and then its link, is no longer than this.
const ADDRESS_SCENE_BYTES: usize = 60_000;
const ADDRESS_CHARS: usize = 8_000;

#[derive(Default)]
struct Query {
    scene: Option<Snapshot>,
    notation: Option<Notation>,
    numbers: Option<NumberView>,
    embedded: bool,
    embedding: Embedding,
    show: Option<LinkedShow>,
    example: Option<String>,
    model: Option<Draft>,
    code: Option<String>,
    yours: Option<String>,
    plots_filtered: bool,
    opens_emission: bool,
    question: Option<super::Question>,
    sequence: Option<String>,
    cell: Option<String>,
    finished: bool,
    view: Option<Range<usize>>,
    lanes: Option<Vec<Track>>,
    set: Option<String>,
    seed: Option<u64>,
    exercise: Option<usize>,
}

impl Query {
    fn read(text: &str) -> Result<Self, String> {
        let mut query = Self::default();
        for pair in text.split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            // This is no form: a + stays a plus, as in the state C+.
            let value = percent_decode_str(value).decode_utf8_lossy().into_owned();
            match key {
                "example" => query.example = Some(value),
                "hmm" => query.model = Some(read_model(&value).map_err(|error| error.to_string())?),
                "code" if CodePane::default().linked(&value).is_some() => query.code = Some(value),
                "filtered" if value == "1" => query.plots_filtered = true,
                "emission" if value == "1" => query.opens_emission = true,
                "ask" => {
                    query.question = Some(
                        super::Question::deserialize(StrDeserializer::<Error>::new(&value))
                            .map_err(|_| notices::unknown_link_part(pair))?,
                    )
                }
                "yours" => query.yours = Some(value),
                "seq" => query.sequence = Some(value),
                "cell" => query.cell = Some(value),
                "step" if value == "end" => query.finished = true,
                "scene" => query.scene = Some(Snapshot::read(&unpack(&value)?)?),
                "notation" => query.notation = Some(find_notation(&value)?),
                "numbers" => {
                    query.numbers = Some(
                        NumberView::deserialize(StrDeserializer::<Error>::new(&value))
                            .map_err(|_| notices::unknown_link_part(pair))?,
                    )
                }
                "view" => {
                    query.view =
                        Some(read_range(&value).ok_or_else(|| notices::unknown_link_part(pair))?)
                }
                "lanes" => {
                    let read = |name| Track::deserialize(StrDeserializer::<Error>::new(name));
                    let lanes: Result<_, _> = value.split(',').map(read).collect();
                    query.lanes = Some(lanes.map_err(|_| notices::unknown_link_part(pair))?)
                }
                "set" => query.set = Some(value),
                "seed" => {
                    query.seed = Some(value.parse().map_err(|_| notices::unknown_link_part(pair))?)
                }
                "exercise" => {
                    query.exercise =
                        Some(value.parse().map_err(|_| notices::unknown_link_part(pair))?)
                }
                "present" => query.show = Some(LinkedShow::read(&value)?),
                "embed" if value == "1" => query.embedded = true,
                "model" if value == "1" => query.embedding.shows_model = true,
                "title" => query.embedding.title = shortened(&value, NAME_CHARS),
                "saved" => return Err(notices::SAVED_ELSEWHERE.into()),
                _ => return Err(notices::unknown_link_part(pair)),
            }
        }
        Ok(query)
    }
}

pub(super) fn find_notation(key: &str) -> Result<Notation, String> {
    Notation::presets()
        .find(|preset| preset.key() == key)
        .ok_or_else(|| notices::no_such_notation(key))
}

/// The screen or the table that a link leads to.
pub fn place_of(link: &str) -> Result<Setting, String> {
    match link.trim_start_matches('#').split('?').next().unwrap_or_default().trim_matches('/') {
        "" | "tables" => Ok(Setting::Tab(Tab::Viterbi)),
        path => match path.strip_prefix("tables/").and_then(Tab::with_key) {
            Some(tab) => Ok(Setting::Tab(tab)),
            None => Screen::try_from(path.to_owned()).map(Setting::Screen),
        },
    }
}

/// A link without its presentation.
pub(super) fn without_show(link: &str) -> String {
    let Some((place, query)) = link.split_once('?') else { return link.into() };
    let parts: Vec<&str> = query.split('&').filter(|part| !part.starts_with("present=")).collect();
    format!("{place}?{}", parts.join("&"))
}

/// If a link leads to the lessons or to a presentation, the address of what someone who arrives by it
/// finds on leaving. An empty one stands for their latest work.
pub fn home_of(link: &str) -> Option<String> {
    if Reading::of_link(link).is_some() {
        return Some(String::new());
    }
    Some(without_show(link)).filter(|home| home != link)
}

impl Snapshot {
    pub(crate) fn with_query(&self, query: &str) -> String {
        match self.settings.screen {
            Screen::Tables => format!("#/tables/{}?{query}", self.settings.tab.key()),
            screen => format!("#/{}?{query}", <&str>::from(screen)),
        }
    }

    /// The link to exactly this scene, unless it is too large for one.
    pub fn link(&self) -> Option<String> {
        Some(self.with_query(&format!("scene={}", pack(&self.write())?)))
    }

    /// What the address bar shows: a link that can be read, where that says all about the open tab.
    pub fn address(&self) -> String {
        let packed = || {
            let text = Some(self.document.sequence.len())
                .filter(|&length| length <= ADDRESS_SCENE_BYTES)
                .map(|_| self.write());
            let packed = pack(&text.filter(|text| text.len() <= ADDRESS_SCENE_BYTES)?)?;
            (packed.len() <= ADDRESS_CHARS).then(|| format!("scene={packed}"))
        };
        // Work that is too large for this is saved if it is the user's, and its entry then has the visit.
        let example = || {
            self.example_of?;
            Self { home: None, example_of: None, ..self.clone() }.readable_query()
        };
        let query = self.readable_query().or_else(packed).or_else(example);
        self.with_query(&query.unwrap_or_else(|| "saved".into()))
    }

    fn readable_query(&self) -> Option<String> {
        let Self { document, settings, cursors, home: None, .. } = self else { return None };
        let cursor = &cursors[settings.tab as usize];
        let example = document.example.filter(|example| {
            example.draft() == *document.draft
                && document.true_path == example.true_path()
                && document.paths.as_deref()
                    == example
                        .paths
                        .as_deref()
                        .filter(|_| example.sequence() == &*document.sequence)
                && document.file == example.file()
                && document.alignment.as_ref().map(|aligned| &aligned.recipe)
                    == example.recipe().as_ref()
                && document.annotation.is_none()
                && document.record == 0
                && document.pair == Default::default()
        })?;
        let mut usual = Settings::default();
        usual.take_example(example);
        usual.set(settings.place());
        if settings.screen == Screen::Tracks {
            (usual.tab, usual.tracks.view) = (settings.tab, settings.tracks.view.clone());
        }
        // A set says all about its screen, and nothing about the others.
        if settings.screen.home() != Screen::Practice || settings.practice.fits_a_link() {
            usual.practice = settings.practice.clone();
        }
        if settings.screen != Screen::Worksheets {
            usual.worksheet = settings.worksheet.clone();
        }
        (*settings == usual).then_some(())?;
        let mut query = format!("example={}", example.name);
        let mut offset = 0;
        if example.sequence() != &*document.sequence {
            let sequence = Some(&document.sequence).filter(|text| text.len() <= 200)?;
            query += &format!("&seq={}", utf8_percent_encode(sequence, NON_ALPHANUMERIC));
            // After a gap at the start, a column is not its position.
            offset = super::Run::new(document).offset();
        }
        if settings.screen == Screen::Practice {
            let is_first = query == format!("example={}", Example::all()[0].name);
            let set = settings.practice.query();
            return Some(if is_first { set } else { format!("{set}&{query}") });
        }
        if settings.screen != Screen::Tables {
            let view = settings
                .tracks
                .view
                .as_ref()
                .map(|view| format!("&view={}-{}", view.start + 1, view.end));
            return Some(query + &view.unwrap_or_default());
        }
        if cursor.revealed == Step::Done {
            query += "&step=end";
        }
        match cursor.step {
            Step::Fill(Cell { node: Node::State(state), column })
                if [cursor.step, Step::Done].contains(&cursor.revealed)
                    && state.0 < document.draft.state_ids().len()
                    && column <= document.sequence.len() =>
            {
                Some(format!(
                    "{query}&cell={},{}",
                    document.draft.state(state).name(),
                    offset + column
                ))
            }
            _ => [Cursor::READY, Cursor::DONE].contains(cursor).then_some(query),
        }
    }
}

impl Workspace {
    /// What the address bar shows.
    pub fn address(&self) -> String {
        match (&self.show, &self.reading) {
            (Some(show), _) => {
                let whole = Some(show.link_part(true)).filter(|part| part.len() <= ADDRESS_CHARS);
                let part = whole.unwrap_or_else(|| show.link_part(false));
                format!("{}&present={part}", self.snapshot().address())
            }
            (None, Some(reading)) => reading.address(),
            (None, None) => self.saved().address(),
        }
    }

    /// The link to a running presentation, however long. A scene that is too large for any link can
    /// only be the user's own, which is then presented as it is saved.
    pub fn show_link(&self) -> Option<String> {
        let (part, scene) = (self.show.as_ref()?.link_part(true), self.snapshot());
        Some(format!("{}&present={part}", scene.link().unwrap_or_else(|| scene.with_query(""))))
    }

    pub(super) fn open_link(&mut self, link: &str) -> Outcome {
        if let Some(reading) = Reading::of_link(link) {
            self.read(Some(reading.with_text_of(link)?));
            self.embedded = false;
            return Ok(());
        }
        let (place, query) =
            (place_of(link)?, Query::read(link.split_once('?').map_or("", |(_, query)| query))?);
        if let Some(show) = query.show {
            let has_scene = query.scene.is_some()
                || query.example.is_some()
                || query.model.is_some()
                || query.set.is_some();
            self.resume_show(show, has_scene)?;
        }
        (self.embedded, self.embedding) = (query.embedded, query.embedding);
        query.scene.into_iter().for_each(|scene| self.restore(scene));
        self.settings.notation = query.notation.unwrap_or_else(|| self.settings.notation.clone());
        self.settings.numbers = query.numbers.unwrap_or(self.settings.numbers);
        if let Some(draft) = query.model {
            self.start_own(Rc::new(draft), query.sequence.as_deref());
            self.document.origin = Origin::Borrowed;
        } else if query.example.is_some() || query.sequence.is_some() {
            let example = query.example.as_deref().map_or(Ok(&Example::all()[0]), find_example)?;
            let document = Document::from_example(example);
            let document =
                query.sequence.map_or(document.clone(), |text| document.with_sequence(&text));
            self.start_on_example(document, example);
            self.settings.tracks.view = None;
        }
        self.settings.set(place);
        if query.set.is_some() || query.seed.is_some() {
            let linked = self.settings.practice.linked(query.set, query.seed, query.exercise);
            self.settings.set(Setting::Practice(linked));
        }
        self.settings.tracks.view = query.view.or(self.settings.tracks.view.take());
        if let Some(lanes) = query.lanes {
            self.settings.tracks.show_only(&lanes);
        }
        if query.finished {
            self.put_cursors(Cursor::DONE);
            self.settings.counting.step.take_if(|_| self.settings.screen == Screen::Counting);
        }
        let pane = query.code.and_then(|code| self.settings.code.linked(&code));
        self.settings.code = pane.unwrap_or(self.settings.code);
        self.settings.plots_filtered |= query.plots_filtered;
        self.settings.opens_emission |= query.opens_emission;
        self.settings.what_if.question = query.question.or(self.settings.what_if.question);
        let Some(cell) = query.cell else { return Ok(()) };
        let is_on_train = self.settings.screen == Screen::Training;
        if let Some(number) = query.yours {
            let table = if is_on_train { "" } else { self.settings.tab.key() }.into();
            let is_log = !is_on_train && self.settings.numbers == NumberView::Ln;
            self.settings.set(Setting::Yours(Yours { table, cell: cell.clone(), number, is_log }));
        }
        match self.xi_table() {
            _ if is_on_train => self.go_to_estimate(cell),
            Some(table) => return self.go_to_xi(&table, &cell),
            None => return self.go_to_cell(&cell),
        }
        Ok(())
    }

    /// Opens the first round's new value of a parameter, such as `F → L`.
    fn go_to_estimate(&mut self, name: String) {
        let training = &mut self.settings.training;
        (training.parameter, training.step) = (Some(name), Some(2));
    }

    /// Opens a cell of ξ, such as `F,L,3`.
    fn go_to_xi(&mut self, table: &XiTable, text: &str) -> Outcome {
        let name = |state| self.document.draft.state(state).name();
        let number = text.rsplit_once(',').and_then(|(names, position)| {
            let row = table
                .rows
                .iter()
                .position(|&(from, to)| format!("{},{}", name(from), name(to)) == names)?;
            let column = position.trim().parse::<usize>().ok()?.checked_sub(self.run.offset())?;
            table
                .columns
                .contains(&column)
                .then(|| table.filled_at(row, column - table.columns.start))
        });
        self.move_cursor(Move::Look(number.ok_or_else(|| notices::no_such_step(text))?));
        Ok(())
    }

    fn turn_to_cell(&mut self, cell: Cell) -> Option<Cell> {
        let Some(part) = self.run.part.as_ref().filter(|_| cell != Cell::BEGIN) else {
            return Some(cell);
        };
        if !part.stretch.contains(&cell.column.saturating_sub(1)) {
            self.settings.around = cell.column;
            self.turn_to_stretch();
        }
        Some(Cell::new(cell.node, cell.column.checked_sub(self.run.offset())?))
    }

    fn go_to_cell(&mut self, text: &str) -> Outcome {
        let draft = &self.document.draft;
        let cell = text.rsplit_once(',').and_then(|(name, position)| {
            let node =
                draft.targets().chain([Node::Begin]).find(|&node| draft.node_name(node) == name)?;
            Some(Cell::new(node, position.trim().parse().ok()?))
        });
        // A link has the position in the whole sequence, and a table between gaps its own columns.
        let cell = cell.and_then(|cell| self.turn_to_cell(cell));
        let draft = &self.document.draft;
        if let Some(table) = self.filter_table() {
            let is_there =
                |cell: &Cell| table.step(table.number(Step::Fill(*cell))) == Step::Fill(*cell);
            let cell = cell.filter(is_there).ok_or_else(|| notices::no_such_cell(text, draft))?;
            self.move_cursor(Move::Inspect(cell));
            return Ok(());
        }
        let Some(schedule) = self.schedule() else {
            let is_coming =
                matches!(self.run.decoding, Err(Problem::Unread | Problem::TooLong { .. }));
            if let Some(cell) = cell.filter(|_| is_coming) {
                (self.wanted_cell, self.settings.around) =
                    (Some((Some(cell.node), cell.column)), cell.column);
            }
            return Ok(());
        };
        let cell = cell.filter(|&cell| cell == Cell::BEGIN || schedule.filled_at(cell).is_some());
        let cell = cell.ok_or_else(|| notices::no_such_cell(text, draft))?;
        self.settings.column_zero |= cell == Cell::BEGIN;
        self.move_cursor(Move::Inspect(cell));
        Ok(())
    }
}
