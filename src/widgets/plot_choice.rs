use std::rc::Rc;

use trellis_engine::model::{Draft, Pooling};
use trellis_state::workspace::{Action, Plot, Setting};
use yew::prelude::*;

use crate::widgets::choice::Choice;

#[derive(PartialEq, Properties)]
pub struct PlotChoiceProps {
    pub draft: Rc<Draft>,
    pub plot: Plot,
    pub send: Callback<Action>,
}

/// Chooses whose posterior is plotted.
#[component]
pub fn PlotChoice(PlotChoiceProps { draft, plot, send }: &PlotChoiceProps) -> Html {
    let poolings = if draft.has_groups() {
        vec![(Pooling::Groups, "all groups"), (Pooling::States, "all states")]
    } else {
        vec![(plot.pooling, "all states")]
    };
    let choices = poolings.into_iter().flat_map(|(pooling, all)| {
        let each = draft
            .pools(pooling)
            .into_iter()
            .map(move |pool| (Plot { pooling, only: Some(pool.name) }, pool.title));
        each.chain([(Plot { pooling, only: None }, all.to_owned())])
    });
    let (plots, options): (Vec<Plot>, Vec<String>) = choices.unzip();
    let current = Plot {
        pooling: plot.pooling,
        only: plot.single(&draft.pools(plot.pooling)).map(|pool| pool.name.clone()),
    };
    let chosen = plots.iter().position(|plot| *plot == current).unwrap_or(plots.len() - 1);
    let on_choose =
        send.reform(move |index: usize| Action::Set(Setting::Plot(plots[index].clone())));
    html! { <Choice label="Posterior of" class="bare" {options} {chosen} {on_choose} /> }
}
