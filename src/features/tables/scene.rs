use std::rc::Rc;

use trellis_engine::model::{Draft, Pool, StateId};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Schedule, Step};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Part, Settings, Workspace};
use trellis_teaching::exercise::Blank;
use trellis_teaching::present::{Format, Formulas, NumberView};

use super::grid::Grid;
use crate::features::practice::trial;
use crate::widgets::lighting::Lighting;
use crate::widgets::overview::MAPPED_LENGTH;

/// More columns than this would be slivers on any screen.
pub const MOST_FITTED_SLOTS: usize = 150;

/// One moment of one algorithm: all that the table and the explanation are drawn from.
pub struct Scene {
    pub decoding: Shared<Decoding>,
    pub document_draft: Rc<Draft>,
    /// Where the tables are in the sequence, unless they are of all of it.
    pub part: Option<Part>,
    pub settings: Settings,
    pub algorithm: Algorithm,
    pub schedule: Schedule,
    pub grid: Grid,
    pub format: Format,
    pub pools: Vec<Pool>,
    pub true_path: Option<Rc<[StateId]>>,
    /// The pinned model's decoding, if it has a path through the same positions.
    pub pinned: Option<Shared<Decoding>>,
    pub step: Step,
    pub number: usize,
    /// The number of the last step that shows.
    pub revealed: usize,
    /// Whether a presentation is keeping the current cell's number from the hall.
    pub is_asking: bool,
    /// Whether there is so little room that only what the algorithm itself finds goes under the table.
    pub is_bare: bool,
    /// Whether it is in no lesson, presentation or other page.
    pub is_own_screen: bool,
    pub lesson_parts: Option<Rc<[&'static str]>>,
    /// The cell that the step is about.
    pub current: Option<Cell>,
    /// The current cell's explanation, or in the traceback that of the cell which points to it.
    pub explanation: Option<Explanation>,
    pub lighting: Rc<Lighting>,
    /// Whether the learner is trying the next step, so that nothing may give it away.
    pub is_tried: bool,
    /// Whether the step is shown in motion.
    pub is_watched: bool,
    pub is_phone: bool,
    /// Whether the window is too low for a tall plot.
    pub is_low: bool,
}

/// The format that the settings ask for, or probabilities where the decoding has none such.
pub fn format_for(decoding: &Decoding, settings: &Settings) -> Format {
    let usable = decoding.supports(settings.numbers.arithmetic());
    Format {
        view: if usable { settings.numbers } else { NumberView::Probability },
        digits: settings.digits,
    }
}

impl Scene {
    pub fn new(workspace: &Workspace) -> Option<Self> {
        let (decoding, settings) =
            (workspace.run.decoding.clone().ok()?, workspace.settings.clone());
        let (algorithm, schedule) = (settings.tab.algorithm()?, workspace.schedule()?);
        let (number, revealed) = workspace.cursor().numbers(&schedule);
        let (step, format) = (schedule.step(number), format_for(&decoding, &settings));
        let is_asking = workspace.hides_answer()
            && number == revealed
            && matches!(step, Step::Fill(_) | Step::Terminate);
        let revealed = revealed - usize::from(is_asking);
        let (current, explained) = step.cells(&decoding, algorithm);
        let explanation =
            explained.map(|cell| decoding.explain(algorithm, cell, format.view.arithmetic()));
        let path =
            super::profile::traced_path(&decoding, algorithm, || schedule.traced_at(revealed));
        let lighting = explanation.as_ref().map(Lighting::of).unwrap_or_default().with_path(path);
        Some(Self {
            grid: Grid::new(&decoding, Some(algorithm), settings.column_zero),
            pools: decoding.draft().pools(settings.plot.pooling),
            document_draft: Rc::clone(&workspace.document.draft),
            part: workspace.run.part.clone(),
            true_path: workspace.document.true_path.clone(),
            pinned: workspace.pinned_run.as_ref().and_then(|run| run.decoding.clone().ok()).filter(
                |pinned| {
                    (pinned.length(), pinned.columns()) == (decoding.length(), decoding.columns())
                        && pinned.best_path().is_some()
                },
            ),
            lighting: Rc::new(if is_asking { lighting.undecided() } else { lighting }),
            decoding,
            settings,
            algorithm,
            schedule,
            format,
            step,
            number,
            revealed,
            is_asking,
            is_bare: workspace.is_bare(),
            is_own_screen: !(workspace.embedded
                || workspace.show.is_some()
                || workspace.reading.is_some()),
            lesson_parts: workspace.lesson_parts(),
            current,
            explanation,
            is_tried: false,
            is_watched: false,
            is_phone: false,
            is_low: false,
        })
    }

    /// The same moment in a window that may be a phone's, or low.
    pub fn in_window(self, is_phone: bool, is_low: bool) -> Self {
        let (is_crowded, is_mapped) = (self.is_crowded(), self.is_mapped());
        let lacks_room =
            if is_phone { is_crowded || is_mapped } else { is_low && is_crowded && is_mapped };
        Self { is_bare: self.is_bare || lacks_room, is_phone, is_low, ..self }
    }

    /// Whether there is no lesson whose page leaves this part out.
    pub fn shows(&self, part: &str) -> bool {
        self.lesson_parts.as_ref().is_none_or(|parts| parts.contains(&part))
    }

    pub fn is_next_a_cell(&self) -> bool {
        matches!(self.schedule.step(self.number + 1), Step::Fill(_) | Step::Terminate)
    }

    /// Whether all the columns are squeezed into view.
    pub fn is_fitted(&self) -> bool {
        self.settings.fits_table && self.can_be_fitted()
    }

    pub fn can_be_fitted(&self) -> bool {
        self.grid.slots() <= MOST_FITTED_SLOTS
    }

    /// Whether a cell or a state is still to come.
    pub fn has_more(&self) -> bool {
        self.number < self.schedule.last() && self.schedule.step(self.number + 1) != Step::Done
    }

    /// The next step as a question.
    pub fn question(&self) -> Option<Blank> {
        let table = (self.algorithm, &self.schedule);
        trial::of_step(&self.decoding, table, self.number + 1, self.format, &self.settings.notation)
    }

    /// The same moment, pointing at the cell that is asked for, or that the traceback goes on from.
    pub fn tried(self) -> Self {
        let current = match self.schedule.step(self.number + 1) {
            Step::Fill(cell) => Some(cell),
            Step::Terminate => Some(self.decoding.result_cell(self.algorithm)),
            _ => self.current,
        };
        Self { current, explanation: None, lighting: Rc::default(), is_tried: true, ..self }
    }

    /// Whether the posterior's plots would give away what is being tried.
    pub fn hides_posterior(&self) -> bool {
        self.is_tried && self.algorithm == Algorithm::Posterior
    }

    pub fn draft(&self) -> &Draft {
        self.decoding.draft()
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.format.view.arithmetic()
    }

    pub fn formulas(&self) -> Formulas<'_> {
        Formulas::new(&self.decoding, &self.settings.notation, self.format.view)
    }

    /// The index on the Viterbi path from which on the traceback has been.
    pub fn traced_from(&self) -> usize {
        let length = self.decoding.best_path().map_or(0, |best| best.states().len());
        if self.algorithm == Algorithm::Viterbi && self.decoding.is_whole() {
            length - self.schedule.traced_at(self.revealed)
        } else {
            0
        }
    }

    pub fn is_mapped(&self) -> bool {
        self.decoding.length() >= MAPPED_LENGTH && self.decoding.best_path().is_some()
    }

    /// Whether the table leaves so little room that everything is set closer.
    pub fn is_crowded(&self) -> bool {
        self.grid.rows.len()
            + usize::from(self.pinned.is_some())
            + 2 * usize::from(!self.is_mapped() && self.draft().alphabet().is_numbers())
            > if self.is_mapped() { 3 } else { 4 }
    }

    pub fn is_finished(&self) -> bool {
        self.revealed == self.schedule.last()
    }
}
