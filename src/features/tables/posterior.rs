//! The posterior plot: its curves, which the export draws too, and its place under the table.

use std::ops::RangeInclusive;
use std::rc::Rc;

use trellis_engine::model::{Draft, Pool};
use trellis_engine::tables::Decoding;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Plot, Workspace};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::grid::Grid;
use super::profile::plotted_pools;
use super::scene::Scene;
use super::text;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Scale, Series};
use crate::widgets::palette::colour_of;
use crate::widgets::plot_choice::PlotChoice;
use crate::widgets::text::listed;
use crate::widgets::trellis::{Track, Window};

/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 12;
/// The dots of more curves than this hide each other, and make a turn of the page slow.
const MOST_DOTTED: usize = 6;
const SCALE_WIDTH: f64 = 20.0;

/// The pools whose curves are drawn.
pub fn plotted<'a>(plot: &Plot, pools: &'a [Pool]) -> Vec<&'a Pool> {
    plot.single(pools).map_or_else(|| pools.iter().take(MOST_CURVES).collect(), |pool| vec![pool])
}

/// The pinned model's counterparts of some plotted pools.
pub fn twins(draft: &Draft, pinned: &Decoding, plotted: &[&Pool], plot: &Plot) -> Vec<Pool> {
    let pools = pinned.draft().pools(plot.pooling);
    plotted
        .iter()
        .filter_map(|pool| draft.counterpart_pool(pool, pinned.draft(), &pools).cloned())
        .collect()
}

/// One pool's posterior, under the user's model or under the pinned copy.
pub struct Curve {
    decoding: Shared<Decoding>,
    pub pool: Pool,
    /// Colour is never the only signal, so curves differ in their dashes too.
    pub dashes: &'static str,
    pub is_pinned: bool,
    is_filled: bool,
    /// Whether it is the belief given only the sequence so far.
    pub is_filtered: bool,
}

impl Curve {
    fn all(
        decoding: &Shared<Decoding>,
        pinned: Option<&Shared<Decoding>>,
        plot: &Plot,
        with_filtered: bool,
    ) -> Vec<Self> {
        let all = plotted_pools(decoding.draft(), plot);
        let pools = plotted(plot, &all);
        let own = pools.iter().enumerate().map(|(index, &pool)| Self {
            decoding: decoding.clone(),
            pool: pool.clone(),
            dashes: ["none", "6 3", "2 3", "8 3 2 3"][index % 4],
            is_pinned: false,
            is_filled: pools.len() == 1,
            is_filtered: false,
        });
        let ghosts = pinned.into_iter().flat_map(|pinned| {
            twins(decoding.draft(), pinned, &pools, plot).into_iter().map(|pool| Self {
                decoding: pinned.clone(),
                pool,
                dashes: "4 3",
                is_pinned: true,
                is_filled: false,
                is_filtered: false,
            })
        });
        let so_far = |curve| Self { dashes: "1 4", is_filled: false, is_filtered: true, ..curve };
        own.clone().chain(own.filter(|_| with_filtered).map(so_far)).chain(ghosts).collect()
    }

    /// The curves that Tables shows.
    pub fn on_screen(store: &Workspace, decoding: &Shared<Decoding>) -> Vec<Self> {
        let pinned = Scene::new(store).and_then(|scene| scene.pinned);
        Self::all(decoding, pinned.as_ref(), &store.settings.plot, store.settings.plots_filtered)
    }

    pub fn value(&self, position: usize) -> trellis_engine::number::Wide {
        let belief = if self.is_filtered { Decoding::filtered } else { Decoding::posterior };
        belief(&self.decoding, &self.pool, position)
    }

    pub fn series(&self, positions: RangeInclusive<usize>, has_dots: bool) -> Series {
        let point = |at: usize| (self.decoding.position(at) as f64, self.value(at).to_f64());
        let points: Vec<_> = positions.map(point).collect();
        let mut marks = Vec::from_iter(self.is_filled.then(|| Mark::Area(points.clone())));
        marks.push(Mark::Line(points.clone(), self.dashes));
        marks.extend(has_dots.then_some(Mark::Dots(points, 3.0)));
        if self.is_pinned {
            return Series::new("pinned", marks);
        }
        let colour = colour_of(self.decoding.draft(), self.pool.states[0]);
        Series::new(if self.is_filtered { "curve filtered" } else { "curve" }, marks)
            .with_colour(colour)
    }

    fn tip(&self, position: usize, digits: usize) -> String {
        let value = self.value(position);
        let shown = Format { view: NumberView::Probability, digits }.show(&value.into());
        let kind = if self.is_filtered { ", filtered" } else { "" };
        format!("{}{kind} {} {}", self.pool.title, shown.relation(), shown.text)
    }
}

pub fn track(scene: &Scene, window: &Window, height: f64, send: &Callback<Action>) -> Track {
    let label = html! {
        <div class="plot-label">
            <span>{ text::plot_label(scene.settings.plots_filtered, scene.is_phone) }</span>
            <PlotChoice draft={&scene.document_draft} plot={scene.settings.plot.clone()} {send} />
            <PosteriorScale {height} />
        </div>
    };
    let body = html! {
        <PosteriorPlot
            decoding={&scene.decoding}
            pinned={scene.pinned.clone()}
            choice={scene.settings.plot.clone()}
            digits={scene.format.digits}
            with_filtered={scene.settings.plots_filtered}
            grid={scene.grid.clone()}
            window={window.clone()}
            {height}
        />
    };
    Track { label, height, body }
}

#[derive(PartialEq, Properties)]
struct PosteriorPlotProps {
    decoding: Shared<Decoding>,
    pinned: Option<Shared<Decoding>>,
    choice: Plot,
    digits: usize,
    with_filtered: bool,
    grid: Grid,
    window: Window,
    height: f64,
}

/// It does not depend on the step, and is not drawn again for one.
#[component]
fn PosteriorPlot(props: &PosteriorPlotProps) -> Html {
    let PosteriorPlotProps {
        decoding,
        pinned,
        choice,
        digits,
        with_filtered,
        grid,
        window,
        height,
    } = props;
    let positions = grid.positions(&window.slots);
    let curves = Curve::all(decoding, pinned.as_ref(), choice, *with_filtered);
    let series = curves.iter().map(|curve| {
        let tips = positions.clone().map(|position| curve.tip(position, *digits));
        curve.series(positions.clone(), curves.len() <= MOST_DOTTED).with_tips(tips.collect())
    });
    let series: Vec<Series> = series.collect();
    let description = listed(series.iter().flat_map(Series::tips).cloned());

    let [left, right] = [window.origin(), window.slots.end]
        .map(|slot| decoding.position(0) as f64 + grid.left_edge(slot));
    let x = Axis::new(Scale::WHOLE, left, right).without_labels();
    let frame = Frame::new([window.width(), *height], x, Axis::probability().without_labels());
    let chart = Rc::new(Chart { frame, series });
    html! { <ChartView {chart} part="posterior" label={text::POSTERIOR_PLOT} {description} /> }
}

#[derive(PartialEq, Properties)]
pub struct PosteriorScaleProps {
    pub height: f64,
}

/// The plot's y axis, which stays in the margin while the plot scrolls.
#[component]
pub fn PosteriorScale(PosteriorScaleProps { height }: &PosteriorScaleProps) -> Html {
    let unit = Axis::new(Scale::WHOLE, 0.0, 1.0);
    let frame = Frame::new([SCALE_WIDTH, *height], unit.clone().without_labels(), unit);
    html! { <ChartView chart={Rc::new(Chart { frame, series: Vec::new() })} /> }
}
