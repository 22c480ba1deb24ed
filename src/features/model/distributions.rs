//! The emissions of a model of numbers, as fields: each track's name and family, and each state's numbers.

use std::rc::Rc;

use trellis_engine::model::{Alphabet, Edit, Family, Measure, StateId, Track, TrackParameter};
use trellis_state::text::read_decimal;
use trellis_teaching::present::measure_letter;
use yew::prelude::*;

use super::{Editor, EditorProps, text};
use crate::browser::callbacks::FilterMap;
use crate::widgets::choice::choice_of;
use crate::widgets::lighting::Lighting;
use crate::widgets::palette::badge;
use crate::widgets::text_field::TextField;

const FAMILIES: [(Family, &str); 3] = [
    (Family::Normal, "Normal"),
    (Family::Poisson, "Poisson count"),
    (Family::Bernoulli, "Yes or no"),
];

/// The tracks with one more. A model of symbols gets its first.
pub(super) fn with_new_track(tracks: &[Track]) -> Option<Edit> {
    let mut names = (tracks.len() + 1..)
        .map(|number| if number == 1 { "value".into() } else { format!("value{number}") });
    let name = names.find(|name| tracks.iter().all(|track| track.name != *name))?;
    Alphabet::of_tracks([tracks, &[Track::new(&name, Family::Normal)]].concat())
        .ok()
        .map(Edit::SetAlphabet)
}

#[component]
pub(super) fn Distributions(EditorProps { editor }: &EditorProps) -> Html {
    let lighting = use_context::<Rc<Lighting>>().unwrap_or_default();
    (0..editor.draft.tracks().len()).map(|track| form(editor, track, &lighting)).collect()
}

fn form(editor: &Editor, track: usize, lighting: &Lighting) -> Html {
    let (draft, own) = (&editor.draft, editor.draft.tracks()[track].clone());
    let (all, family, name) = (draft.tracks().to_vec(), own.family, own.name.clone());
    let replaced = Callback::from(move |new: Option<Track>| {
        let mut all = all.clone();
        all.splice(track..=track, new);
        Alphabet::of_tracks(all)
    });
    let on_track = editor.on_edit.filter_map({
        let replaced = replaced.clone();
        move |new| replaced.emit(new).ok().map(Edit::SetAlphabet)
    });
    let fault_of = Callback::from(move |name: String| {
        Some(replaced.emit(Some(Track::new(&name, family))).err()?.to_string())
    });
    let row = |state: StateId| {
        let cells = family.measures().iter().map(|&measure| {
            html! { <td>{ field(editor, TrackParameter { state, track, measure }) }</td> }
        });
        html! {
            <tr class={classes!(lighting.has_emission_of(state).then_some("lit"))}>
                <th scope="row">{ badge(draft, state.into()) }</th>
                { for cells }
            </tr>
        }
    };
    let heading = |&measure: &Measure| {
        html! {
            <th scope="col">
                { format!("{} {}", text::measure(measure), measure_letter(measure)) }
            </th>
        }
    };
    html! {
        <div class="track-form" role="group" aria-label={text::track(&own.name)}>
            <div class="buttons">
                <TextField
                    label="Name of the track"
                    value={own.name.clone()}
                    {fault_of}
                    on_change={on_track.reform(move |name: String| Some(Track::new(&name, family)))}
                />
                { choice_of("Kind of number", &FAMILIES, family, on_track.reform(move |family| Some(Track::new(&name, family)))) }
                if draft.tracks().len() > 1 {
                    <button
                        class="small"
                        aria-label={text::remove_track(&own.name)}
                        onclick={on_track.reform(|_| None)}
                    >
                        { "×" }
                    </button>
                }
            </div>
            <table>
                <thead><tr><td />{ for family.measures().iter().map(heading) }</tr></thead>
                <tbody>
                    { for draft.state_ids().filter(|&state| !draft.state(state).is_silent()).map(row) }
                </tbody>
            </table>
        </div>
    }
}

fn field(editor: &Editor, parameter: TrackParameter) -> Html {
    let fault_of = Callback::from(move |typed: String| match read_decimal(&typed) {
        Some(value) => parameter.measure.check(value).err().map(|error| error.to_string()),
        None => Some(text::not_a_number(&typed)),
    });
    let Editor { draft, on_edit, on_finish, .. } = editor.clone();
    let (label, value) =
        (draft.track_parameter_name(parameter), draft.track_parameter(parameter).to_string());
    let on_change = Callback::from(move |typed: String| {
        read_decimal(&typed)
            .into_iter()
            .for_each(|value| on_edit.emit(Edit::SetTrackParameter(parameter, value)));
        on_finish.emit(());
    });
    html! {
        <TextField
            key={parameter.measure.key()}
            {label}
            is_decimal=true
            {value}
            {fault_of}
            {on_change}
        />
    }
}
