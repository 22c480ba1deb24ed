//! The sentences of the curves.

use trellis_engine::model::Draft;

use crate::widgets::text::listed;

pub fn figure(track: &str) -> String {
    format!("Curves of {track}")
}

pub fn drag(parameter: &str) -> String {
    format!("Drag to change the {parameter}")
}

pub fn described(draft: &Draft, track: usize) -> String {
    let own = draft.track_parameters().into_iter().filter(|own| own.track == track);
    listed(
        own.map(|own| {
            format!("{} {}", draft.track_parameter_name(own), draft.track_parameter(own))
        }),
    )
}
