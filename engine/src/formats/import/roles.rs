//! Which block is which part of the model.

use super::choices::{Block, BlockRole, Choices};
use super::grid::{Content, Grid, Other, fits_one, shapes};
use super::words::{Part, is_start};
use super::{ImportError, MatrixRole, edges};
use crate::model::Draft;

/// A block, as the user sees it.
pub(super) enum Found {
    Grid(Grid),
    Other(Other),
}

/// The blocks in the order of their lines, with the roles that they have so far.
pub(super) struct Casting {
    found: Vec<Found>,
    roles: Vec<Option<BlockRole>>,
}

#[derive(Default)]
pub(super) struct Parts {
    pub transitions: Option<Grid>,
    pub emissions: Option<Grid>,
    pub start: Option<Grid>,
    pub end: Option<Grid>,
    pub sequence: Option<Vec<String>>,
}

impl Found {
    fn lines(&self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::Grid(grid) => grid.line..=grid.last_line.max(grid.line),
            Self::Other(other) => other.lines.clone(),
        }
    }
}

impl Casting {
    pub fn new(grids: Vec<Grid>, others: Vec<Other>, notes: &mut Vec<String>) -> Self {
        let tidy = |grid| {
            let mut grid = edges::without_sums(grid, notes);
            if grid.part() != Some(Part::Emissions) {
                edges::name_by_labels(&mut grid, notes);
            }
            Found::Grid(grid)
        };
        let mut found: Vec<Found> =
            grids.into_iter().map(tidy).chain(others.into_iter().map(Found::Other)).collect();
        found.sort_by_key(|found| *found.lines().start());
        Self { roles: vec![None; found.len()], found }
    }

    pub fn blocks(&self) -> Vec<Block> {
        let block = |(found, &role): (&Found, _)| {
            let size = match found {
                Found::Grid(grid) => Some((grid.height(), grid.width())),
                Found::Other(Other { content: Content::Run(run), .. }) => Some((1, run.len())),
                Found::Other(_) => None,
            };
            Block { lines: found.lines(), size, role }
        };
        self.found.iter().zip(&self.roles).map(block).collect()
    }

    /// The grids that have no role yet, each with its place.
    fn open(&self) -> Vec<(usize, Grid)> {
        let open = self.found.iter().enumerate().filter(|(place, _)| self.roles[*place].is_none());
        open.filter_map(|(place, found)| {
            if let Found::Grid(grid) = found { Some((place, grid.clone())) } else { None }
        })
        .collect()
    }

    fn grid(&self, role: BlockRole) -> Option<&Grid> {
        let place = self.roles.iter().position(|known| *known == Some(role))?;
        if let Found::Grid(grid) = &self.found[place] { Some(grid) } else { None }
    }

    fn has(&self, role: BlockRole) -> bool {
        self.roles.contains(&Some(role))
    }

    pub fn misfit(&self) -> ImportError {
        let used = self
            .found
            .iter()
            .zip(&self.roles)
            .filter(|(_, role)| **role != Some(BlockRole::Nothing));
        let grids =
            used.filter_map(
                |(found, _)| if let Found::Grid(grid) = found { Some(grid.clone()) } else { None },
            );
        match &grids.collect::<Vec<_>>()[..] {
            [] => ImportError::NoMatrix,
            grids => (grids.iter().find_map(Grid::unmatched_row))
                .unwrap_or_else(|| ImportError::Shapes(shapes(grids))),
        }
    }

    fn give(&mut self, place: usize, role: BlockRole) -> Result<(), ImportError> {
        if role != BlockRole::Nothing && self.has(role) {
            return Err(self.misfit());
        }
        self.roles[place] = Some(role);
        Ok(())
    }

    /// The user decides first, then titles, then labels, then shapes. Where two readings are left, the user is asked.
    pub fn settle(
        &mut self,
        choices: &Choices,
        base: Option<&Draft>,
        first_square: Option<MatrixRole>,
        notes: &mut Vec<String>,
    ) -> Result<Parts, ImportError> {
        choices.check_places(self.found.len())?;
        choices.roles.iter().try_for_each(|(&place, &role)| self.give(place, role))?;
        let settled =
            self.by_title(choices).and_then(|()| self.by_shape(base, first_square, notes));
        // What could not be read is the likelier cause of any trouble.
        self.pass_over_others(settled.is_ok(), notes)?;
        settled?;
        self.parts(choices, notes)
    }

    fn by_title(&mut self, choices: &Choices) -> Result<(), ImportError> {
        let open = self.open();
        // Books differ over what A and B are, so a shape can overrule a letter.
        let is_letter =
            |grid: &Grid| grid.title.chars().filter(|c| c.is_alphanumeric()).count() == 1;
        let are_letters_wrong = open.iter().any(|(_, grid)| {
            is_letter(grid)
                && grid.part() == Some(Part::Transitions)
                && !grid.could_be_transitions()
        });
        for (place, grid) in open {
            let role = match grid.part() {
                Some(Part::Transitions | Part::Emissions)
                    if are_letters_wrong && is_letter(&grid) =>
                {
                    continue;
                }
                Some(Part::Transitions) => BlockRole::Transitions,
                Some(Part::Emissions)
                    if grid.is_labelled_transitions() != Some(true)
                        || grid.width() == grid.height() =>
                {
                    BlockRole::Emissions
                }
                Some(Part::Start) => BlockRole::Start,
                Some(Part::End) => BlockRole::End,
                _ => continue,
            };
            if !choices.roles.values().any(|chosen| *chosen == role) {
                self.give(place, role)?;
            }
        }
        Ok(())
    }

    fn by_shape(
        &mut self,
        base: Option<&Draft>,
        first_square: Option<MatrixRole>,
        notes: &mut Vec<String>,
    ) -> Result<(), ImportError> {
        let is_whole = self.has(BlockRole::Transitions) && self.has(BlockRole::Emissions);
        if !self.has(BlockRole::Transitions)
            && let Some(place) = self.transitions_among(&self.open(), base, first_square)?
        {
            self.give(place, BlockRole::Transitions)?;
        }
        let is_single = self.grid(BlockRole::Transitions).is_some_and(|grid| grid.width() == 1);
        for (place, grid) in self.open() {
            let role = if grid.is_vector() && !is_single {
                BlockRole::Start
            } else {
                BlockRole::Emissions
            };
            let could_start = fits_one(grid.cells.iter().flatten());
            let is_spare = self.has(role)
                || (role == BlockRole::Start && !could_start && !grid.title.is_empty());
            if is_whole && is_spare {
                self.pass_over(place, notes);
            } else {
                self.give(place, role)?;
            }
        }
        Ok(())
    }

    fn transitions_among(
        &self,
        open: &[(usize, Grid)],
        base: Option<&Draft>,
        first_square: Option<MatrixRole>,
    ) -> Result<Option<usize>, ImportError> {
        let mut candidates: Vec<_> =
            open.iter().filter(|(_, grid)| grid.could_be_transitions()).collect();
        let is_sure = |(_, grid): &&(usize, Grid)| grid.is_labelled_transitions() == Some(true);
        if candidates.iter().any(is_sure) {
            candidates.retain(is_sure);
        }
        let fits_base = |size: usize| {
            base.is_some_and(|base| {
                base.state_ids().len() == size && base.alphabet().symbols().len() == size
            })
        };
        let is_open = match candidates[..] {
            [only] => {
                !self.has(BlockRole::Emissions)
                    && open.iter().filter(|(_, grid)| !grid.is_vector()).count() == 1
                    && !is_sure(&only)
                    && fits_base(only.1.width())
            }
            [first, second] if first.1.width() == second.1.width() => true,
            [] => false,
            _ => return Err(self.misfit()),
        };
        let chosen = match (is_open, first_square) {
            (true, None) => return Err(ImportError::WhichMatrix { line: candidates[0].1.line }),
            (true, Some(MatrixRole::Emissions)) => candidates.get(1),
            _ => candidates.first(),
        };
        Ok(chosen.map(|(place, _)| *place))
    }

    fn pass_over(&mut self, place: usize, notes: &mut Vec<String>) {
        self.roles[place] = Some(BlockRole::Nothing);
        let line = *self.found[place].lines().start();
        notes.push(format!("Line {line} is no part of the model, and was passed over."));
    }

    /// What cannot be read is passed over only if the model has no need of it.
    fn pass_over_others(
        &mut self,
        is_settled: bool,
        notes: &mut Vec<String>,
    ) -> Result<(), ImportError> {
        let is_whole =
            is_settled && self.has(BlockRole::Transitions) && self.has(BlockRole::Emissions);
        let has_start = self.has(BlockRole::Start)
            || self
                .grid(BlockRole::Transitions)
                .and_then(|grid| grid.rows.as_ref())
                .is_some_and(|rows| rows.iter().any(|row| is_start(row)));
        for place in 0..self.found.len() {
            let (Found::Other(other), None) = (&self.found[place], self.roles[place]) else {
                continue;
            };
            match &other.content {
                Content::Run(_) if !self.has(BlockRole::Sequence) => {
                    self.roles[place] = Some(BlockRole::Sequence)
                }
                Content::Spoilt(error) if !(is_whole && has_start) => return Err(error.clone()),
                Content::Stray(error) if !is_whole => return Err(error.clone()),
                _ => self.pass_over(place, notes),
            }
        }
        Ok(())
    }

    fn parts(&self, choices: &Choices, notes: &mut Vec<String>) -> Result<Parts, ImportError> {
        let mut parts = Parts::default();
        for (place, (found, role)) in self.found.iter().zip(&self.roles).enumerate() {
            let slot = match role {
                Some(BlockRole::Transitions) => &mut parts.transitions,
                Some(BlockRole::Emissions) => &mut parts.emissions,
                Some(BlockRole::Start) => &mut parts.start,
                Some(BlockRole::End) => &mut parts.end,
                Some(BlockRole::Sequence) => {
                    parts.sequence = Some(match found {
                        Found::Grid(grid) => grid.words(),
                        Found::Other(Other { content: Content::Run(run), .. }) => run.clone(),
                        Found::Other(other) => return Err(other.fault()),
                    });
                    continue;
                }
                _ => continue,
            };
            match found {
                Found::Grid(grid) => {
                    *slot =
                        Some(Grid { is_turned: choices.turned.contains(&place), ..grid.clone() })
                }
                Found::Other(other) => return Err(other.fault()),
            }
        }
        if let (Some(transitions), Some(emissions)) = (&mut parts.transitions, &parts.emissions) {
            edges::name_by_emissions(transitions, emissions, parts.start.is_some(), notes);
        }
        Ok(parts)
    }
}

impl Other {
    /// Why it cannot be a matrix.
    pub fn fault(&self) -> ImportError {
        match &self.content {
            Content::Run(_) => ImportError::NotProbabilities { line: *self.lines.start() },
            Content::Spoilt(error) | Content::Stray(error) => error.clone(),
        }
    }
}
