use trellis_worker::tasks::{Export, ExportFormat};
use yew::prelude::*;

use super::text;
use crate::browser::files::download_file;
use crate::jobs::{Delivery, use_request};
use crate::widgets::menu::Menu;
use crate::widgets::view::ViewProps;

#[component]
pub fn ExportMenu(ViewProps { store, .. }: &ViewProps) -> Html {
    let pools = store.survey_options().shown(&store.document.draft);
    let record = store.run.records.get(store.document.record).and_then(|(name, _)| name.clone());
    let names: Vec<_> = pools.iter().map(|pool| pool.name.clone()).collect();
    let (start, note) = use_request(Callback::from(
        move |Delivery { task: Export(_, format), download, .. }| {
            let ending = match format {
                ExportFormat::Bed(method) => {
                    format!("{}.bed", text::method(method).to_lowercase())
                }
                ExportFormat::Gff3(method) => {
                    format!("{}.gff3", text::method(method).to_lowercase())
                }
                ExportFormat::BedGraph(pool) => {
                    format!("{}.bedgraph", names.get(pool).map_or("posterior", String::as_str))
                }
            };
            download.and_then(|file| {
                download_file(
                    &format!("{}.{ending}", record.as_deref().unwrap_or("sequence")),
                    file.into(),
                )
            });
        },
    ));
    let button = |text: &'static str, what: &str, format| {
        let store = store.clone();
        html! {
            <button
                class="small"
                aria-label={format!("{what} as {text}")}
                onclick={start.reform(move |_| Export(store.study(), format))}
            >
                { text }
            </button>
        }
    };
    let segments = text::METHODS.map(|(method, name)| {
        let what = format!("{name} segments");
        html! {
            <p class="choices">
                <span>{ &what }</span>
                { button("BED", &what, ExportFormat::Bed(method)) }
                { button("GFF3", &what, ExportFormat::Gff3(method)) }
            </p>
        }
    });
    let curves = pools.iter().enumerate().map(|(index, pool)| {
        let what = format!("Posterior of {}", pool.title);
        html! {
            <p class="choices">
                <span>{ &what }</span>
                { button("bedGraph", &what, ExportFormat::BedGraph(index)) }
            </p>
        }
    });
    html! {
        <>
            <Menu label="Download" class="narrow">
                { for segments }
                { for curves }
                <p class="caption">{ text::BED_COUNTS }</p>
            </Menu>
            { note }
        </>
    }
}
