//! An alignment's rows and their paths, on an [`Axis`] whose slot 1 is column 1.

use trellis_engine::model::{Draft, StateId, Symbol};
use trellis_engine::profile::{AlignedRow, Alignment, Kind, Place, Profile, Traced};
use yew::prelude::*;

use super::columns::{Axis, Columns, Lane};
use super::palette::kind_style;
use super::text;

fn in_view<'a, T>(
    axis: &'a Axis,
    columns: impl Iterator<Item = T> + 'a,
) -> impl Iterator<Item = (usize, T)> + 'a {
    (1..axis.slots.end).zip(columns).skip(axis.slots.start.saturating_sub(1))
}

/// A row's letters. As in HMMER's output, a gap in an insert column is a dot.
pub fn letters(axis: &Axis, alignment: &Alignment, row: &AlignedRow, is_match: &[bool]) -> Html {
    let cells = in_view(axis, row.cells.iter().zip(is_match)).map(|(slot, (cell, &is_match))| {
        let letter = cell.map_or(if is_match { "–" } else { "·" }, |symbol| {
            alignment.alphabet().name(symbol)
        });
        let class = classes!(
            "in-slot",
            "residue",
            (!is_match).then_some("inserted"),
            cell.is_none().then_some("absent")
        );
        html! { <span key={slot} {class} style={axis.style(slot)}>{ letter }</span> }
    });
    cells.collect()
}

/// The state that each of a row's columns stands for.
pub fn states(axis: &Axis, row: &AlignedRow, is_match: &[bool]) -> Html {
    let marks = in_view(axis, row.places(is_match)).filter_map(|(slot, place)| {
        let place = place?;
        let class = classes!("badge", (place.kind == Kind::Delete).then_some("silent"));
        Some(html! {
            <span key={slot} class="in-slot" style={axis.style(slot)}>
                <span {class} style={kind_style(place.kind)}>{ place.to_string() }</span>
            </span>
        })
    });
    marks.collect()
}

/// The alignment that a path means, against the profile's likeliest symbols. Nothing, unless it is a
/// whole path through a profile.
pub fn path_alignment(draft: &Draft, path: &[StateId], sequence: &[Symbol]) -> Option<Html> {
    let places = Place::all(draft)?;
    let (profile, path) =
        (Profile::of(draft).ok()?, path.iter().map(|state| places[state.0]).collect::<Vec<_>>());
    let traced = Traced { name: "", sequence, path: &path };
    let (alignment, is_match) =
        Alignment::from_paths(draft.alphabet().clone(), profile.length(), &[traced]).ok()?;
    let mut likeliest = profile.logo().into_iter().map(|stack| Some(stack.letters.first()?.0));
    let cells = is_match.iter().map(|&is_match| if is_match { likeliest.next()? } else { None });
    let (consensus, slots) =
        (AlignedRow { name: String::new(), cells: cells.collect() }, alignment.width() + 1);
    let lanes =
        move |axis: Axis| {
            let (row, lane) = (&alignment.rows()[0], |class: &'static str, label: &str, body| {
                Lane { class: class.into(), height: 19.0, label: html! { { label } }, body }
            });
            vec![
                lane("consensus", "Profile", letters(&axis, &alignment, &consensus, &is_match)),
                lane("aligned", "Sequence", letters(&axis, &alignment, row, &is_match)),
                lane("states", "Path", states(&axis, row, &is_match)),
            ]
        };
    let width = if profile.length() > 99 { 42.0 } else { 36.0 };
    Some(html! {
        <div class="path-alignment" data-result="alignment">
            <Columns
                label="The alignment that the path means"
                {slots}
                widths={(width, width)}
                {lanes}
            />
            <p class="caption">{ text::PATH_MEANS }</p>
        </div>
    })
}
