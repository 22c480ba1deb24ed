//! The model's own numbers, and what Tables shows.

use trellis_analysis::behaviour::Behaviour;
use trellis_engine::formats::{PathSketch, write_path};
use trellis_engine::model::{Measure, Pooling, StateId};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding, PathScore};
use trellis_teaching::present::{FilterTable, Half};

use super::{Facts, Found, node, state, symbol, told, whole};
use crate::lessons::faults;
use crate::lessons::value::Value;

impl Facts<'_> {
    pub(super) fn of_model(&self, name: &str, arguments: &[&str]) -> Found {
        let draft = self.draft();
        let behaviour = || {
            self.budget.spend(draft.state_ids().len().saturating_pow(3))?;
            Behaviour::of(&draft.validate().map_err(told)?).map_err(told)
        };
        Ok(Some(match (name, arguments) {
            ("a", [from, to]) => {
                Value::Typed(draft.transition(node(draft, from)?, node(draft, to)?).clone())
            }
            ("e", [from, name]) => {
                Value::Typed(draft.emission(state(draft, from)?, symbol(draft, name)?))
            }
            ("p" | "q", []) => {
                let blocks = draft.blocks().ok_or(faults::NO_BLOCKS)?;
                Value::Typed(blocks[usize::from(name == "q")].stay().clone())
            }
            ("mean" | "sd", [from, track]) => {
                let index = draft.tracks().iter().position(|own| own.name == *track);
                let all = draft.distributions(state(draft, from)?);
                let own = index.and_then(|index| all.get(index)).ok_or(faults::NO_TRACK)?;
                Value::Number(own.get(if name == "sd" { Measure::Sd } else { Measure::Mean }))
            }
            ("states", []) => draft.state_ids().len().into(),
            ("stationary", [pool]) => Value::Number(behaviour()?.stationary(&self.pool(pool)?)),
            ("stay", [pool]) => {
                let mean = behaviour()?.stay(&self.pool(pool)?).and_then(|stay| stay.mean);
                Value::Number(mean.ok_or(faults::NOT_FINITE)?)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn of_tables(&self, name: &str, arguments: &[&str]) -> Found {
        let (draft, wide) = (self.draft(), Arithmetic::Wide);
        let best = || self.decoding()?.best_path().ok_or(String::from(faults::NO_PATH));
        let cell = |algorithm, row: &str, column: &str| {
            let cell = Cell::new(node(draft, row)?, self.column(column, 0)?);
            (cell.node.state().is_some() || cell == Cell::BEGIN)
                .then_some(())
                .ok_or(faults::NO_CELL)?;
            Ok::<Value, String>(self.decoding()?.value(algorithm, cell, wide).wide().into())
        };
        Ok(Some(match (name, arguments) {
            ("v", [row, column]) => cell(Algorithm::Viterbi, row, column)?,
            ("f", [row, column]) => cell(Algorithm::Forward, row, column)?,
            ("b", [row, column]) => cell(Algorithm::Backward, row, column)?,
            ("posterior", [pool, position]) => {
                best()?;
                self.decoding()?.posterior(&self.pool(pool)?, self.column(position, 1)?).into()
            }
            ("filtered", [pool, position]) => {
                best()?;
                self.decoding()?.filtered(&self.pool(pool)?, self.column(position, 1)?).into()
            }
            ("predicted", [row, position]) => {
                best()?;
                let cell = Cell::new(state(draft, row)?, self.column(position, 1)?);
                FilterTable::explain(self.decoding()?, cell, Half::Predict).value.wide().into()
            }
            ("emitted", [row, position]) => {
                let decoding = self.decoding()?;
                let seen = decoding.symbol(self.column(position, 1)?);
                decoding.draft().emission(state(draft, row)?, seen).wide().into()
            }
            ("total", []) => self.decoding()?.probability().into(),
            ("best", []) => best()?.probability().into(),
            ("best_path", []) => Value::Text(write_path(best()?.states(), draft)),
            ("best_in", [pool]) => {
                let segments = best()?.segments(&self.pool(pool)?);
                segments.into_iter().map(Iterator::count).sum::<usize>().into()
            }
            ("largest_cells", []) => {
                let decoding = self.decoding()?;
                let largest = |column| decoding.largest_in_column(column).first().copied();
                let path: Option<Vec<StateId>> = (1..=decoding.length()).map(largest).collect();
                Value::Text(write_path(&path.ok_or(faults::NO_PATH)?, draft))
            }
            ("posterior_path", []) => {
                let (decoding, pools) = (self.decoding()?, draft.pools(Pooling::States));
                let choices = decoding.posterior_path(&pools, 1..=decoding.length());
                let winners = choices.iter().filter_map(|choice| choice.winners.first());
                let path: Vec<StateId> = winners.map(|&pool| pools[pool].states[0]).collect();
                Value::Text(write_path(&path, draft))
            }
            ("joint", [path]) => self.score(path)?.joint.wide().into(),
            ("transitions", [path]) => self.score(path)?.transitions.wide().into(),
            ("emissions", [path]) => self.score(path)?.emissions.wide().into(),
            ("underflow", []) => {
                let algorithm = self.workspace.settings.tab.algorithm();
                let first =
                    self.decoding()?.first_underflow(algorithm.unwrap_or(Algorithm::Viterbi));
                first.ok_or(faults::NO_UNDERFLOW)?.column.into()
            }
            _ => return Ok(None),
        }))
    }

    fn decoding(&self) -> Result<&Decoding, String> {
        let decoding = self.workspace.run.decoding.as_ref().ok().filter(|found| found.is_whole());
        let decoding = decoding.ok_or(faults::NO_TABLE)?;
        self.budget.spend(decoding.length())?;
        Ok(decoding)
    }

    fn column(&self, text: &str, first: usize) -> Result<usize, String> {
        let (column, last) = (whole(text)?, self.decoding()?.length());
        Some(column).filter(|column| (first..=last).contains(column)).ok_or(faults::NO_CELL.into())
    }

    fn score(&self, path: &str) -> Result<PathScore, String> {
        let sketch = PathSketch::read(path, self.draft()).map_err(told)?;
        self.decoding()?
            .score(&sketch.complete().ok_or(faults::NO_PATH)?, Arithmetic::Wide)
            .map_err(told)
    }
}
