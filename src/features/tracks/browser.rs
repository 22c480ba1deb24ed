//! The lanes and their view. The view changes with every frame of a drag, so it lives here, and the
//! workspace hears of it after a pause.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Plot, Track, Tracks};
use trellis_worker::tasks::{Draw, Report, Tile};
use yew::prelude::*;

use super::canvas::Canvas;
use super::gestures::{Gesture, use_gestures};
use super::labels::Label;
use super::lanes::Lane;
use super::paint::Painter;
use super::readout::Readout;
use super::repaint::{canvases_in, use_changes_of_look};
use super::span::Span;
use super::{Found, gestures, labels, text, zoom};
use crate::browser::callbacks::{FilterMap, use_stable};
use crate::browser::theme;
use crate::jobs::use_job;
use crate::widgets::view::on_setting;

const PAUSE_MILLIS: u32 = 250;
/// Going to a position shows no more than this many around it.
const CLOSE_EXTENT: f64 = 80.0;

#[derive(PartialEq, Properties)]
pub struct BrowserProps {
    pub found: Shared<Found>,
    /// Whether the worker has gone on to another study, and should not be asked about this one.
    pub is_stale: bool,
    pub tracks: Tracks,
    pub plot: Plot,
    pub send: Callback<Action>,
}

struct View {
    span: Span,
    mark: Option<usize>,
    /// The view that the workspace has.
    stored: Option<Range<usize>>,
    storing: Option<Timeout>,
}

impl View {
    fn apply(&mut self, gesture: Gesture) {
        let span = self.span;
        let marked = self.mark.filter(|mark| span.range().contains(mark));
        match gesture {
            Gesture::Move(share) => self.span = span.moved(share),
            Gesture::Zoom { factor, anchor } => self.span = span.zoomed(factor, anchor),
            Gesture::Show { start, end } => self.span = Span::new(Some(&(start..end)), span.length),
            Gesture::Jump(share) => {
                self.span = span.centred(Span::new(None, span.length).index_at(share))
            }
            Gesture::GoTo(index) => {
                (self.span, self.mark) = (
                    span.zoomed((span.extent / CLOSE_EXTENT).max(1.0), 0.5).centred(index),
                    Some(index),
                )
            }
            Gesture::Mark(share) => self.mark = Some(span.index_at(share)),
            Gesture::Open => self.mark = self.mark.or(Some(span.index_at(0.5))),
            Gesture::MoveMark(step) => {
                let mark = marked.map_or(span.index_at(0.5), |mark| {
                    mark.saturating_add_signed(step).min(span.length - 1)
                });
                (self.span, self.mark) = (
                    if span.range().contains(&mark) { span } else { span.centred(mark) },
                    Some(mark),
                );
            }
        }
    }
}

#[component]
pub fn Browser(BrowserProps { found, is_stale, tracks, plot, send }: &BrowserProps) -> Html {
    let (length, redraw) = (found.report.length, use_force_update());
    let fresh = |mark: Option<usize>| View {
        span: Span::new(tracks.view.as_ref(), length),
        mark,
        stored: tracks.view.clone(),
        storing: None,
    };
    let view = use_mut_ref(|| fresh(None));
    let (has_moved, is_same, mark) = {
        let view = view.borrow();
        (view.stored != tracks.view, view.span.length == length, view.mark)
    };
    if has_moved || !is_same {
        view.replace(fresh(mark.filter(|_| is_same)));
    }
    let View { span, mark, .. } = *view.borrow();

    let on_view = use_stable(on_setting(tracks, send, |tracks, view| tracks.view = view));
    let on_gesture = use_callback((on_view, send.clone()), move |gesture, (on_view, send)| {
        view.borrow_mut().apply(gesture);
        let View { span, mark, .. } = *view.borrow();
        let (weak, on_view) = (Rc::downgrade(&view), on_view.clone());
        let store = move || {
            if let Some(view) = weak.upgrade() {
                view.borrow_mut().stored = span.view();
                on_view.emit(span.view());
            }
        };
        match mark.filter(|_| gesture == Gesture::Open) {
            Some(index) => {
                store();
                send.emit(Action::GoTo(index + 1));
            }
            None => view.borrow_mut().storing = Some(Timeout::new(PAUSE_MILLIS, store)),
        }
        redraw.force_update();
    });
    let (root, whole, frame) = (use_node_ref(), use_node_ref(), use_node_ref());
    let on_pointer = use_gestures(&frame, &on_gesture);

    let lanes = use_memo((found.clone(), tracks.hidden.clone()), |(found, hidden)| {
        Lane::all(found, hidden)
    });
    let look = (
        use_changes_of_look(&root, (Rc::clone(&lanes), tracks.hidden.clone())),
        theme::pixel_ratio(),
    );
    // The overview draws the posterior, and would give it away.
    let has_overview = tracks.shows(Track::Overview) && tracks.shows(Track::Posterior);
    let is_text = lanes[..] == [Lane::Text];
    let detail = use_job((!is_stale).then(|| Draw(Rc::clone(&found.study), span.tile())), 0, None);
    let detail = detail.latest.filter(|(Draw(study, columns), _)| {
        let (held, wanted) = (columns.range(length), span.range());
        *study == found.study && held.start <= wanted.start && wanted.end <= held.end
    });
    // The overview is the same wherever the view is.
    use_effect_with((whole.clone(), found.clone(), look, has_overview), |(whole, found, ..)| {
        let Report { length, overview, .. } = &*found.report;
        paint(&measured(whole), &[Lane::Overview], found, Span::new(None, *length), overview);
    });
    // Measuring a canvas forces a layout, so a move uses those that it has.
    let canvases = use_memo((found.clone(), Rc::clone(&lanes), look), |_| OnceCell::new());
    use_effect({
        let (frame, lanes, found) = (frame.clone(), Rc::clone(&lanes), found.clone());
        move || {
            let tile = detail.as_ref().map_or(&*found.report.overview, |(_, tile)| tile);
            let canvases: &Vec<Canvas> = canvases.get_or_init(|| measured(&frame));
            paint(canvases, &lanes, &found, span, tile);
        }
    });

    let row = |lane: Lane, over: Html| {
        let (height, growth) = lane.size(found);
        html! {
            <div
                key={format!("{}{}", lane.part(), lane.column())}
                class={classes!("lane", is_text.then_some("alone"))}
                data-part={lane.part()}
                style={format!("--height:{height}px;--growth:{growth}")}
            >
                <Label {lane} {found} tracks={tracks.clone()} plot={plot.clone()} {send} />
                <div
                    class={classes!("drawing", matches!(lane, Lane::Ruler | Lane::Letters | Lane::Text).then_some("bare"))}
                >
                    <canvas
                        role="img"
                        aria-label={labels::name(lane, found)}
                        aria-description={text::TRACK}
                    />
                    { over }
                </div>
            </div>
        }
    };
    let cover = |class: &'static str, left: f64, width: f64| {
        html! {
            <span {class} style={format!("left:{:.3}%;width:{:.3}%", 100.0 * left, 100.0 * width)} />
        }
    };
    let marker = mark
        .filter(|mark| !is_text && span.range().contains(mark))
        .map(|mark| cover("mark", span.share_of(mark), 1.0 / span.extent))
        .unwrap_or_default();
    let on_jump = on_gesture.filter_map(gestures::jump);
    html! {
        <div ref={root} class="browser" data-figure="Tracks">
            <div class="zoom" data-part="controls">
                { zoom::controls(span, &on_gesture) }
                if !is_text { { labels::legend(found) } }
            </div>
            <div ref={whole} class="whole" onpointerdown={&on_jump} onpointermove={on_jump}>
                if has_overview {
                    { row(Lane::Overview, cover("window", span.start / length as f64, span.extent / length as f64)) }
                }
            </div>
            <div
                ref={frame}
                class="lanes"
                data-part="tracks"
                tabindex="0"
                role="group"
                aria-label="Tracks in view"
                onkeydown={on_gesture.filter_map(|event: KeyboardEvent| Gesture::of_key(&event))}
                onpointerdown={&on_pointer}
                onpointermove={&on_pointer}
                onpointerup={&on_pointer}
                onpointercancel={on_pointer}
            >
                { for lanes.iter().map(|lane| row(*lane, marker.clone())) }
            </div>
            if !is_text { <Readout {found} {lanes} index={mark} is_stale={*is_stale} {on_gesture} /> }
        </div>
    }
}

fn measured(parent: &NodeRef) -> Vec<Canvas> {
    canvases_in(parent).into_iter().map_while(Canvas::new).collect()
}

fn paint(canvases: &[Canvas], lanes: &[Lane], found: &Found, span: Span, tile: &Tile) {
    for (canvas, lane) in canvases.iter().zip(lanes) {
        let painter = Painter::new(canvas, span, tile.columns);
        lane.paint(&painter, found, tile);
        painter.finish();
    }
}
