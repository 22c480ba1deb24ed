//! A table of cells with arrows between them and tracks under them, of which only the part in view
//! is drawn. A slot is a column on the screen, which need not be a position of the sequence.

use std::ops::Range;

use trellis_engine::tables::Source;
use web_sys::Element;
use yew::prelude::*;

use super::diagram::Curve;
use crate::browser::viewport::{items_in_view, use_snapping, use_viewport};

/// Between two cells there is at least this much room for arrows.
const GAP: f64 = 15.0;
const HEAD: f64 = 40.0;
const NARROW_SCREEN: f64 = 520.0;
/// A table that is fitted to its frame still scrolls if its slots would be narrower than this.
const LEAST_SLOT: f64 = 8.0;
/// The type that `cell_width` is for, and the largest that a roomy cell has.
const TYPE_SIZES: (f64, f64) = (13.0, 19.0);
/// Positions count from a multiple of this many slots. Scrolling then seldom moves a cell that is
/// already drawn, and SVG's coordinates stay small enough to be precise.
const ORIGIN_STRIDE: usize = 64;

/// A cell's place. A result sits between two rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub slot: usize,
    pub row: f64,
}

pub struct Arrow {
    pub from: Place,
    pub to: Place,
    pub class: &'static str,
    pub factor: Option<Source>,
}

pub struct Track {
    pub label: Html,
    pub height: f64,
    /// Drawn in the coordinates of [`Window::x`].
    pub body: Html,
}

/// What is in view, and its measurements in pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Window {
    pub slots: Range<usize>,
    pub rows: Range<usize>,
    pub slot_width: f64,
    pub cell_width: f64,
    pub cell_height: f64,
    pub row_height: f64,
}

#[derive(Default)]
pub struct Content {
    /// From [`Window::heads`].
    pub heads: Html,
    /// From [`Window::labels`].
    pub labels: Html,
    pub cells: Vec<Html>,
    pub arrows: Vec<Arrow>,
    pub tracks: Vec<Track>,
    /// Goes under the table, and does not scroll.
    pub footer: Html,
}

#[derive(PartialEq, Properties)]
pub struct TrellisProps {
    pub label: AttrValue,
    pub slots: usize,
    pub rows: usize,
    /// The least width of a cell.
    pub cell_width: f64,
    /// Lines of text in a cell.
    pub lines: usize,
    /// Whether all the slots are squeezed into view, however narrow that makes the cells.
    #[prop_or_default]
    pub fits: bool,
    /// The cell that is kept in view.
    pub focus: Option<Place>,
    /// Whether that cell is made from the column after it, rather than the one before.
    #[prop_or_default]
    pub looks_ahead: bool,
    /// Goes in the top left corner.
    pub corner: Html,
    /// Goes there too, while the table is too wide for its frame or is fitted to it.
    #[prop_or_default]
    pub when_wide: Html,
    pub content: Callback<Window, Content>,
}

impl Window {
    /// The slot whose left edge has an x of 0.
    pub fn origin(&self) -> usize {
        self.slots.start - self.slots.start % ORIGIN_STRIDE
    }

    /// The x of the last slot's right edge.
    pub fn width(&self) -> f64 {
        (self.slots.end - self.origin()) as f64 * self.slot_width
    }

    /// The x of a slot's middle.
    pub fn x(&self, slot: usize) -> f64 {
        (slot as f64 - self.origin() as f64 + 0.5) * self.slot_width
    }

    fn y(&self, row: f64) -> f64 {
        (row + 0.5) * self.row_height
    }

    /// The left and the top of a cell.
    pub fn corner(&self, place: Place) -> (i32, i32) {
        (
            (self.x(place.slot) - self.cell_width / 2.0).round() as i32,
            (self.y(place.row) - self.cell_height / 2.0).round() as i32,
        )
    }

    /// Puts a heading over each slot.
    pub fn heads(&self, head: impl Fn(usize) -> Html) -> Html {
        let placed = self.slots.clone().map(|slot| {
            let style = format!("left:{}px", self.x(slot) - self.slot_width / 2.0);
            html! { <div key={slot} class="slot" {style}>{ head(slot) }</div> }
        });
        placed.collect()
    }

    /// Puts a label before each row.
    pub fn labels(&self, label: impl Fn(usize) -> Html) -> Html {
        let height = self.row_height;
        let placed = self.rows.clone().map(|row| {
            let style = format!("top:{}px;height:{height}px", row as f64 * height);
            html! { <div class="row-label" {style}>{ label(row) }</div> }
        });
        placed.collect()
    }

    /// Arrows that follow each other, of one kind and from one column, are drawn together.
    fn arrows(&self, arrows: &[Arrow]) -> Html {
        let (pointers, others): (Vec<&Arrow>, Vec<&Arrow>) =
            arrows.iter().partition(|arrow| arrow.class == "pointer");
        let drawn = |arrows: &[&Arrow]| {
            let kind = |arrow: &Arrow| (arrow.class, arrow.from.slot);
            let groups = arrows.chunk_by(|one, next| kind(one) == kind(next)).map(|alike| {
                let arrows: Vec<_> =
                    alike.iter().map(|arrow| (self.curve(arrow), arrow.factor)).collect();
                html! { <Arrows {arrows} class={alike[0].class} /> }
            });
            html! { <g>{ for groups }</g> }
        };
        html! { <svg class="arrows" aria-hidden="true">{ drawn(&pointers) }{ drawn(&others) }</svg> }
    }

    fn curve(&self, arrow: &Arrow) -> Curve {
        let (Arrow { from, to, .. }, half) = (arrow, self.cell_width / 2.0);
        let side = if to.slot >= from.slot { 1.0 } else { -1.0 };
        // Slanted arrows leave and land off centre, so that they do not hide each other's heads.
        let lean = (to.row - from.row).clamp(-1.0, 1.0) * self.cell_height * 0.27;
        let start = (self.x(from.slot) + side * half, self.y(from.row) + lean);
        let (end, bend) = if from.slot == to.slot {
            let end = (start.0 + 1.0, self.y(to.row) - lean);
            (
                end,
                (
                    start.0 + 14.0 + 3.0 * (to.row - from.row).abs().min(4.0),
                    f64::midpoint(start.1, end.1),
                ),
            )
        } else {
            let end = (self.x(to.slot) - side * (half + 1.0), self.y(to.row) - lean);
            (end, (f64::midpoint(start.0, end.0), f64::midpoint(start.1, end.1)))
        };
        Curve::new(start.into(), bend.into(), end.into())
    }
}

#[derive(PartialEq, Properties)]
struct ArrowsProps {
    arrows: Vec<(Curve, Option<Source>)>,
    class: &'static str,
}

#[component]
fn Arrows(ArrowsProps { arrows, class }: &ArrowsProps) -> Html {
    html! {
        <g class={classes!("arrow", *class)}>{ Curve::all_drawn(arrows.iter().copied(), 6.5) }</g>
    }
}

/// The least and the greatest distance between rows. The frame's height decides between them.
fn row_heights(rows: usize, lines: usize) -> (f64, f64) {
    match (rows, lines) {
        (_, 2..) => (58.0, 84.0),
        (..=2, _) => (34.0, 92.0),
        (3, _) => (28.0, 70.0),
        (4, _) => (24.0, 56.0),
        (5 | 6, _) => (22.0, 44.0),
        (7 | 8, _) => (22.0, 34.0),
        _ => (22.0, 24.0),
    }
}

/// The widths of a slot and of its cell. A whole number of slots is in view, so none is cut.
fn widths(props: &TrellisProps, room: f64) -> (f64, f64) {
    let (even, least) = (room / props.slots.max(1) as f64, props.cell_width + GAP);
    if props.fits && even < least {
        let slot = even.max(room / (room / LEAST_SLOT).floor()).max(LEAST_SLOT);
        return (slot, (slot * 0.8).round());
    }
    let slot = if even >= least {
        even.floor().min(170.0)
    } else {
        room / (room / least).floor().max(1.0)
    };
    let slot = slot.max(props.cell_width);
    (slot, (slot * 0.74).max(props.cell_width).round())
}

/// The scroll position that shows `item` with a margin: unchanged if it is in view, and with it in
/// the middle if it is far away. Next to the view it turns the page, so that the table stands still
/// while the columns in view are filled.
fn scrolled_to(item: Range<f64>, start: f64, extent: f64, margin: f64) -> f64 {
    let size = item.end - item.start;
    let margin = margin.min((extent - size) / 2.0).max(0.0);
    let nearest = start.max(item.end + margin - extent).min(item.start - margin);
    match nearest - start {
        shift if shift.abs() < 0.03 * size => start,
        shift if shift.abs() > 2.0 * size => item.start - (extent - size) / 2.0,
        shift if shift > 0.0 => item.start - margin,
        _ => item.end + margin - extent,
    }
}

/// The whole row to have under the headings, so that none is cut through and the focus is among those `shown`.
fn first_row(now: f64, shown: f64, focus: Option<f64>) -> f64 {
    let now = now.round();
    match focus {
        Some(row) if row < now && row + 1.0 <= shown => 0.0,
        Some(row) if row < now || row + 1.0 > now + shown => {
            scrolled_to(row..row + 1.0, now, shown, 1.0).ceil().min(row.floor()).max(0.0)
        }
        _ => now,
    }
}

#[component]
pub fn Trellis(props: &TrellisProps) -> Html {
    let frame = use_node_ref();
    let known = use_viewport(&frame);
    let mut viewport = known.get();
    let gutter = if viewport.width < NARROW_SCREEN { 70.0 } else { 110.0 };
    let room = viewport.width - gutter;
    let (slot_width, cell_width) = widths(props, room);
    use_snapping(&frame, slot_width);
    let (followed, to_follow) =
        (use_mut_ref(|| None), props.focus.map(|focus| (focus, slot_width, room, viewport.height)));
    let scroll =
        (followed.replace(to_follow) != to_follow).then_some(props.focus).flatten().map(|focus| {
            let (x, most) =
                (focus.slot as f64 * slot_width, props.slots as f64 * slot_width - room);
            let left = scrolled_to(x..x + slot_width, viewport.left, room, slot_width);
            // A number whose first digit is under the row labels reads as another number.
            // The column that the focus is made from stays too, if both fit.
            let keeps_previous = !props.looks_ahead && room + 1.0 >= 2.0 * slot_width;
            let furthest = focus.slot.saturating_sub(usize::from(keeps_previous));
            let left =
                if props.looks_ahead { left.max(x + 2.0 * slot_width - room - 1.0) } else { left };
            let whole = (left / slot_width - 0.05).ceil().min(furthest as f64) * slot_width;
            if left == viewport.left { left } else { whole.min(most).max(0.0).round() }
        });
    let scroll = scroll.filter(|&left| left != viewport.left && room > 0.0);
    let owed = use_mut_ref(|| None);
    if let Some(left) = scroll {
        viewport.left = left;
        known.set(viewport);
        owed.replace(scroll);
    }
    let (least_row, most_row) = row_heights(props.rows, props.lines);
    // A phone has better uses for its height.
    let is_narrow = viewport.width < NARROW_SCREEN && props.lines == 1;
    let most_row = if is_narrow { most_row.min(58.0) } else { most_row };
    let rows_room = move |feet: f64| viewport.height - HEAD - feet - 3.0;
    let draw = |feet: f64| {
        let height = rows_room(feet);
        // A whole number of rows is in view, so none is cut through.
        let row_height = match (height / least_row).floor().max(1.0) {
            fitting if fitting < props.rows as f64 => (height / fitting).max(least_row),
            _ => (height / props.rows as f64).floor().clamp(least_row, most_row),
        };
        let cell_height = if props.lines > 1 {
            (row_height - 5.0).min(68.0)
        } else {
            (row_height / 2.0 + 9.0).floor().min(44.0)
        };
        let window = Window {
            slots: items_in_view(viewport.left, room, slot_width, props.slots),
            rows: items_in_view(viewport.top, viewport.height.max(400.0), row_height, props.rows),
            slot_width,
            cell_width,
            cell_height,
            row_height,
        };
        let content = props.content.emit(window.clone());
        let feet: f64 = content.tracks.iter().map(|track| track.height).sum();
        (window, content, feet)
    };
    // The rows get what the tracks leave, and those are known only once they are drawn.
    let known_feet = use_mut_ref(|| 0.0);
    let drawn = draw(*known_feet.borrow());
    let (window, content, feet) =
        if known_feet.replace(drawn.2) == drawn.2 { drawn } else { draw(drawn.2) };
    let Window { row_height, cell_height, .. } = window;

    use_effect_with((to_follow, row_height), {
        let frame = frame.clone();
        move |_| {
            let Some(frame) = frame.cast::<Element>() else { return };
            if let Some(left) = owed.take() {
                frame.set_scroll_left(left as i32);
            }
            let shown = (rows_room(feet) / row_height).round();
            let focus = to_follow.map(|(focus, ..)| focus.row);
            let top = row_height * first_row(viewport.top / row_height, shown, focus);
            if (top - viewport.top).abs() >= 1.0 {
                frame.set_scroll_top(top.round() as i32);
            }
        }
    });

    let body_height = props.rows as f64 * row_height + 3.0;
    let left = window.origin() as f64 * slot_width;
    let stripe = props
        .focus
        .filter(|focus| window.slots.contains(&focus.slot))
        .map(|focus| window.x(focus.slot) - slot_width / 2.0);
    let band = |class: &'static str, height: f64, content: Html| {
        html! {
            <div class={classes!("band", class)} style={format!("height:{height}px")}>
                { content }
            </div>
        }
    };
    let view = |body: Html| {
        html! {
            <div class="view" style={format!("left:{left}px;width:{}px", window.width())}>
                if let Some(x) = stripe { <span class="stripe" style={format!("left:{x}px")} /> }
                { body }
            </div>
        }
    };
    let body = html! { <>{ window.arrows(&content.arrows) }<>{ for content.cells }</></> };
    let type_size = (TYPE_SIZES.0 * cell_width / props.cell_width)
        .min(if props.lines > 1 { 0.0 } else { cell_height * 0.55 })
        .clamp(TYPE_SIZES.0, TYPE_SIZES.1)
        .floor();
    let width = props.slots as f64 * slot_width;
    let style = format!(
        "width:{:.1}px;--gutter:{gutter}px;--slot:{slot_width:.2}px;--cell-width:{cell_width}px;--cell-height:{cell_height}px;--row-gap:{}px;--type:{type_size}px;--roominess:{:.2}",
        gutter + width,
        row_height - cell_height,
        cell_width / props.cell_width
    );
    let is_squeezed = cell_width < props.cell_width.floor();
    let class = classes!(
        "trellis",
        (row_height < 28.0 || props.rows > 6).then_some("dense"),
        (HEAD + body_height + feet > viewport.height + 1.0).then_some("tall"),
        is_squeezed.then_some("squeezed"),
        (slot_width < 24.0).then_some("slivers"),
    );
    let corner = html! {
        <>
            if is_squeezed || width > room + 1.0 { { props.when_wide.clone() } }
            { props.corner.clone() }
        </>
    };
    html! {
        <>
            <div
                ref={frame}
                data-figure="Table with its arrows"
                data-part="table"
                {class}
                style={format!("height:{}px", HEAD + props.rows as f64 * most_row + 3.0 + feet)}
                tabindex="0"
                role="group"
                aria-label={&props.label}
            >
                <div class="canvas" {style}>
                    <div class="gutter">
                        { band("head", HEAD, corner) }
                        { band("body", body_height, content.labels) }
                        <div class="feet">
                            { for content.tracks.iter().map(|track| band("track", track.height, track.label.clone())) }
                        </div>
                    </div>
                    <div class="bands">
                        { band("head", HEAD, view(content.heads)) }
                        { band("body", body_height, view(body)) }
                        <div class="feet">
                            { for content.tracks.into_iter().map(|track| band("track", track.height, view(track.body))) }
                        </div>
                    </div>
                </div>
            </div>
            { content.footer }
        </>
    }
}
