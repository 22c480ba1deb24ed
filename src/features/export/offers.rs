//! What a scene has to export, and the text of each file. Nothing here needs a browser.

use std::rc::Rc;

use trellis_engine::formats::write_model;
use trellis_engine::model::Draft;
use trellis_engine::pair::{Pair, PairSchedule, PairTables};
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_state::shared::Shared;
use trellis_state::workspace::{PairText, Screen, Tab, Workspace, names};
use trellis_teaching::export::{Library, Medium, Sheet, Slides, View, too_large_to_lay_out};
use trellis_teaching::present::Format;

use super::diagram::Drawing;
use super::file::Form;
use super::file::Form::{Beamer, Csv, Dot, Json, Latex, Matlab, Png, Python, R, Svg, Tikz};
use super::{posterior, slides, text};
use crate::features::pair::text::too_long_to_step;
use crate::widgets::shown_model::Trained;

const SHEET: &[Form] = &[Svg, Png, Csv, Latex];
const PICTURE: &[Form] = &[Svg, Png];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Table,
    Slides,
    PosteriorPlot,
    Counts,
    /// Whatever on the page has the offer's name as its `data-figure`.
    Figure,
    Diagram,
    Matrices,
    Code,
    ModelFile,
}

#[derive(Clone)]
pub struct Offer {
    pub item: Item,
    pub name: String,
    /// With none, the note says why.
    pub forms: &'static [Form],
    pub note: Option<String>,
}

impl Offer {
    fn new(item: Item, name: impl Into<String>, forms: &'static [Form]) -> Self {
        Self { item, name: name.into(), forms, note: None }
    }

    fn unless(self, refusal: Option<impl ToString>) -> Self {
        match refusal {
            Some(refusal) => Self { forms: &[], note: Some(refusal.to_string()), ..self },
            None => self,
        }
    }
}

enum Tables {
    Single(Shared<Decoding>),
    Pair(Box<PairTables>),
    TooLongPair,
    None,
}

pub struct Source {
    store: Shared<Workspace>,
    /// The model on the screen, which need not be the open one.
    draft: Rc<Draft>,
    is_trained: bool,
    is_pair: bool,
    /// Whether the diagram has the whole screen, which lays it out another way.
    is_wide: bool,
    tab: Tab,
    tables: Tables,
    /// Those of the round that Train shows.
    counts: Option<Sheet>,
}

impl Source {
    /// `trained` is a model that the view shows in place of the user's own.
    pub fn new(store: Shared<Workspace>, trained: Option<Trained>, is_wide: bool) -> Self {
        let (settings, work) = (&store.settings, &store.document.pair);
        let is_pair = settings.screen == Screen::Pair;
        // The pair's first four tabs are those of Tables.
        let pair_tab =
            Tab::IN_TOOLBAR.get(settings.pair_view.tab as usize).copied().unwrap_or(Tab::Paths);
        let tab = if is_pair { pair_tab } else { settings.tab };
        let tables = match settings.screen {
            _ if tab == Tab::Paths => Tables::None,
            Screen::Tables => store.run.decoding.clone().map_or(Tables::None, Tables::Single),
            Screen::Pair => Pair::read(&work.model, work.text(PairText::X), work.text(PairText::Y))
                .map_or(Tables::None, |pair| {
                    PairTables::new(&pair).map(Box::new).map_or(Tables::TooLongPair, Tables::Pair)
                }),
            _ => Tables::None,
        };
        let is_trained = trained.is_some();
        let draft = trained
            .map(|(draft, has_same_states)| {
                store.with_trained(draft, has_same_states).titled_draft()
            })
            .or_else(|| store.other_profile_shown().map(Rc::new))
            .unwrap_or_else(|| store.document.titled_draft());
        Self { store, draft, is_trained, is_pair, is_wide, tab, tables, counts: None }
    }

    pub fn with_counts(self, counts: Option<Sheet>) -> Self {
        Self { counts, ..self }
    }

    fn counts_offer(&self) -> Option<Offer> {
        let offer = Offer::new(Item::Counts, text::COUNTS, &[Csv]);
        match &self.tables {
            Tables::Single(decoding) if self.tab.heading() == Tab::Posterior => {
                Some(offer.unless(Sheet::why_no_counts(decoding)))
            }
            _ => self.counts.as_ref().map(|_| offer),
        }
    }

    /// The offers under their headings, given the names of the figures on the page.
    pub fn offers(&self, figures: Vec<String>) -> [(String, Vec<Offer>); 2] {
        let mut on_screen = self.table_offers();
        on_screen.extend(self.counts_offer());
        on_screen.extend(figures.into_iter().map(|name| Offer::new(Item::Figure, name, PICTURE)));
        let part = self.matrices(Medium::Page).part().map(text::matrices_part);
        let refusal = too_large_to_lay_out(&self.draft).filter(|_| !self.is_pair);
        let mut model = vec![
            Offer::new(Item::ModelFile, text::MODEL_FILE, &[Json]),
            Offer {
                note: (!self.is_pair && Drawing::is_crowded(&self.draft))
                    .then(|| text::FOLDED.into()),
                ..Offer::new(Item::Diagram, text::DIAGRAM, &[Svg, Png, Tikz, Dot])
            }
            .unless(refusal),
            Offer { note: part, ..Offer::new(Item::Matrices, text::MATRICES, SHEET) }
                .unless(refusal),
        ];
        if !self.is_pair {
            let note = Library::R.refusal(&self.draft).map(String::from);
            let forms: &[Form] = if note.is_some() { &[Python] } else { &[Python, R, Matlab] };
            let code = Offer { note, ..Offer::new(Item::Code, text::CODE, forms) };
            model.push(code.unless(refusal).unless(self.draft.validate().err()));
        }
        let heading = if self.is_pair {
            text::PAIR_MODEL.into()
        } else if self.is_trained {
            text::TRAINED_MODEL.into()
        } else {
            text::model(self.title())
        };
        [(text::ON_SCREEN.into(), on_screen), (heading, model)]
    }

    fn table_offers(&self) -> Vec<Offer> {
        let (algorithm, tab) = (self.algorithm(), names::tab(self.tab));
        let name = if self.is_pair { text::pair_tables(tab) } else { text::table(tab) };
        let (last, has_plot) = match &self.tables {
            Tables::None => return Vec::new(),
            Tables::TooLongPair => {
                return vec![Offer::new(Item::Table, name, SHEET).unless(Some(too_long_to_step()))];
            }
            Tables::Single(decoding) => (
                self.store.schedule().map(|schedule| schedule.last()),
                decoding.best_path().is_some()
                    && decoding.length() > 0
                    && !matches!(self.tab, Tab::Xi | Tab::Filter),
            ),
            Tables::Pair(tables) => {
                let has_steps = algorithm != Algorithm::Posterior;
                (has_steps.then(|| PairSchedule::new(tables, algorithm).last()), false)
            }
        };
        let note = self.table(Medium::Page).and_then(|sheet| sheet.part().map(text::table_part));
        let slides = |last| {
            Offer::new(Item::Slides, text::SLIDES, &[Beamer]).unless(Slides::check(last).err())
        };
        let plot = has_plot.then(|| Offer::new(Item::PosteriorPlot, text::POSTERIOR_PLOT, PICTURE));
        let table = Offer { note, ..Offer::new(Item::Table, name, SHEET) };
        [Some(table), last.map(slides), plot].into_iter().flatten().collect()
    }

    fn title(&self) -> &str {
        if self.is_pair { text::PAIR_FILE } else { self.draft.name().unwrap_or(names::UNTITLED) }
    }

    /// A file's name, without its extension.
    pub fn stem(&self, offer: &Offer) -> String {
        match offer.item {
            Item::ModelFile | Item::Code => self.title().into(),
            Item::Slides => {
                format!("{} {}", self.title(), text::slides_file(names::tab(self.tab)))
            }
            _ => format!("{} {}", self.title(), offer.name),
        }
    }

    fn algorithm(&self) -> Algorithm {
        self.tab.algorithm().unwrap_or(Algorithm::Viterbi)
    }

    fn view(&self) -> View<'_> {
        let settings = &self.store.settings;
        let format = Format { view: settings.numbers, digits: settings.digits };
        let mut view = View::new(format, &settings.notation);
        let numbers = if self.is_pair {
            settings.pair_view.steps.get(self.tab as usize).copied()
        } else if let Some(table) = self.store.xi_table() {
            Some(self.store.cursor().numbers(&table))
        } else if let Some(table) = self.store.filter_table() {
            Some(self.store.cursor().numbers(&table))
        } else {
            self.store.schedule().map(|schedule| self.store.cursor().numbers(&schedule))
        };
        (view.step, view.revealed) = numbers.unwrap_or_default();
        view.column_zero = settings.column_zero;
        view.pair_cell = settings.pair_view.cell;
        view
    }

    fn table(&self, medium: Medium) -> Option<Sheet> {
        let (algorithm, view) = (self.algorithm(), self.view());
        match &self.tables {
            Tables::Single(decoding) if self.tab == Tab::Xi => {
                Some(Sheet::of_xi(decoding, view, medium))
            }
            Tables::Single(decoding) if self.tab == Tab::Filter => {
                Some(Sheet::of_filter(decoding, view, medium))
            }
            Tables::Single(decoding) => Some(Sheet::of_table(decoding, algorithm, view, medium)),
            Tables::Pair(tables) => Some(Sheet::of_pair(tables, algorithm, view, medium)),
            _ => None,
        }
    }

    fn matrices(&self, medium: Medium) -> Sheet {
        if self.is_pair {
            Sheet::of_pair_model(&self.store.document.pair.model, medium)
        } else {
            Sheet::of_model(&self.draft, medium)
        }
    }

    /// The text of an offer in one of its forms. That of a PNG is its SVG, and a figure has none.
    pub fn text(&self, item: Item, form: Form) -> Option<String> {
        let (document, medium) =
            (&self.store.document, if form == Csv { Medium::Data } else { Medium::Page });
        let written = |sheet: Sheet| match form {
            Csv => sheet.csv(),
            Latex => sheet.latex(),
            _ => sheet.svg(),
        };
        Some(match (item, &self.tables) {
            (Item::Table, _) => written(self.table(medium)?),
            (Item::Counts, Tables::Single(decoding)) => Sheet::of_expected_counts(decoding).csv(),
            (Item::Counts, _) => self.counts.as_ref()?.csv(),
            (Item::Matrices, _) => written(self.matrices(medium)),
            (Item::Slides, Tables::Single(decoding)) => {
                slides::of_table(decoding, self.algorithm(), self.view()).ok()?.beamer()
            }
            (Item::Slides, Tables::Pair(tables)) => {
                slides::of_pair(tables, self.algorithm(), self.view()).ok()?.beamer()
            }
            (Item::PosteriorPlot, Tables::Single(decoding)) => {
                posterior::svg(&self.store, decoding)
            }
            (Item::Diagram, _) if self.is_pair => Drawing::of_pair(&document.pair.model).text(form),
            (Item::Diagram, _) => Drawing::new(&self.draft, self.is_wide).text(form),
            (Item::ModelFile, _) if self.is_pair => document.pair.model.write(),
            (Item::ModelFile, _) => write_model(&self.draft),
            (Item::Code, _) => {
                let library = match form {
                    Python => Library::Hmmlearn,
                    R => Library::R,
                    _ => Library::Matlab,
                };
                let suits = self.draft.alphabet() == document.draft.alphabet();
                let sequence =
                    self.store.run.symbols.as_deref().ok().filter(|_| suits).unwrap_or_default();
                library.program(
                    &self.draft.with_rows_of(&self.store.run.alphabet).validate().ok()?,
                    sequence,
                )
            }
            (Item::Figure | Item::Slides | Item::PosteriorPlot, _) => return None,
        })
    }
}
