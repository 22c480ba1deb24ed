use trellis_analysis::tracks::Measure;
use trellis_engine::model::Edit;
use trellis_state::workspace::{Action, Track, Tracks, Workspace};
use yew::prelude::*;

use super::text;
use crate::widgets::choice::choice_of;
use crate::widgets::key_list::key_list;
use crate::widgets::number_field::number_field;
use crate::widgets::view::on_setting;

pub fn options(store: &Workspace, send: &Callback<Action>) -> Html {
    let (tracks, draft) = (&store.settings.tracks, &store.document.draft);
    let (is_dna, shows_orfs) = (draft.alphabet().is_nucleotides(), tracks.shows_orfs(draft));
    let number = |label: &'static str, value: usize, change: fn(&mut Tracks, usize)| {
        html! {
            <label>{ label }{ number_field(label, value, on_setting(tracks, send, change)) }</label>
        }
    };
    let switch = |(track, name): (Track, &'static str)| {
        let is_shown = if track == Track::Orfs { shows_orfs } else { tracks.shows(track) };
        let onchange = on_setting(tracks, send, move |tracks, _| tracks.show(track, !is_shown));
        html! { <label><input type="checkbox" checked={is_shown} {onchange} />{ name }</label> }
    };
    let measures = text::MEASURES.into_iter().filter(|(measure, _)| {
        is_dna || (*measure == Measure::LogOdds && draft.tracks().is_empty())
    });
    let switches = (text::TRACKS.into_iter())
        .chain(store.settings.pinned.as_ref().map(|_| (Track::Pinned, text::COPY)))
        .chain(measures.map(|(measure, name)| (Track::of_measure(measure), name)))
        .chain(is_dna.then_some((Track::Orfs, "ORFs in six frames")));
    html! {
        <>
            <div class="track-switches" role="group" aria-label="Tracks to show">
                { for switches.map(switch) }
            </div>
            <hr />
            { number("Window for the averages", tracks.window, |tracks, window| tracks.window = window) }
            { number("Shortest segment", tracks.least_length, |tracks, length| tracks.least_length = length) }
            if !draft.has_end() {
                { number("Length to simulate", tracks.simulated_length, |tracks, length| tracks.simulated_length = length) }
            }
            if is_dna {
                { number("Shortest ORF, in codons", tracks.least_orf, |tracks, codons| tracks.least_orf = codons) }
                <label>
                    { "A code such as R or N" }
                    { choice_of("Ambiguity codes", &text::AMBIGUITIES, draft.ambiguity(), send.reform(|rule| Action::Edit(Edit::SetAmbiguity(rule)))) }
                </label>
            }
            if let Some(file) = &store.document.annotation {
                <button class="wraps" onclick={send.reform(|_| Action::RemoveAnnotation)}>
                    { "Close " }
                    { &file.name }
                </button>
            }
            { key_list(&text::KEYS) }
        </>
    }
}
