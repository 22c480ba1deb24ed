use trellis_state::shared::Shared;
use trellis_state::workspace::{EMBEDDED, Reading, Screen, Workspace};
use yew::prelude::*;

use crate::banner::banner;
use crate::browser::address;
use crate::header::Header;
use crate::intake::{Intake, use_intake};
use crate::keeping::{Keeping, use_keeping};
use crate::key_help::KeyHelp;
use crate::rescue;
use crate::screens::align::AlignScreen;
use crate::screens::lessons::Lessons;
use crate::screens::practice::PracticeScreen;
use crate::screens::present;
use crate::screens::present::Presenter;
use crate::screens::sequences::SequencesScreen;
use crate::screens::tables::TablesScreen;
use crate::screens::train::TrainScreen;
use crate::screens::undo_keys::use_undo_keys;
use crate::widgets::pointing::Pointing;

#[component]
pub fn App() -> Html {
    let keeping = (*use_memo((), |()| Keeping::new())).clone();
    let latest = use_mut_ref(|| {
        rescue::stand_by(&keeping);
        let mut workspace = Workspace::default();
        workspace.apply(keeping.opening());
        workspace.forget_history();
        keeping.follow(&workspace);
        Shared::new(workspace)
    });
    // Drawing can lag behind and skip states, so saving follows the actions themselves.
    let redraw = use_force_update();
    let send = use_callback((), {
        let (latest, keeping) = (latest.clone(), keeping.clone());
        move |action, ()| {
            let mut workspace = Workspace::clone(&latest.borrow());
            workspace.apply(action);
            let workspace = Shared::new(workspace);
            latest.replace(workspace.clone());
            keeping.follow(&workspace);
            redraw.force_update();
        }
    });
    let store = latest.borrow().clone();
    use_keeping(&keeping, &send);
    let Intake { send, on_files, status } = use_intake(&store.document.draft, &keeping, &send);
    use_undo_keys(&send);

    // Yew matches children from the end, so a child that came and went would rebuild those before it.
    let notice = store.notice.as_ref().map(|notice| banner(notice, &send)).unwrap_or_default();
    let reading = store.reading.as_ref().filter(|_| store.show.is_none());
    let screen = match store.settings.screen.home() {
        _ if reading == Some(&Reading::List) => Html::default(),
        Screen::Tables => html! { <TablesScreen store={&store} send={&send} /> },
        Screen::Pair => html! { <AlignScreen store={&store} send={&send} /> },
        Screen::Training => html! { <TrainScreen store={&store} send={&send} /> },
        Screen::Practice => html! { <PracticeScreen store={&store} send={&send} /> },
        _ => html! { <SequencesScreen store={&store} send={&send} /> },
    };
    let lessons = reading.map(|_| html! { <Lessons store={&store} send={&send} /> });
    let in_lesson = reading.and_then(Reading::name).map(|_| "in-lesson");
    html! {
        <div class={classes!("app", in_lesson, store.embedded.then_some("embedded"), present::root_classes(&store))}>
            if store.embedded {
                <header class="credit">
                    <b>{ store.document.title() }</b>
                    <a href={address::absolute(&address::fragment().replace(EMBEDDED, ""))} target="_blank" rel="noopener">{ "Open in Trellis" }</a>
                </header>
            } else if store.show.is_some() {
                <Presenter store={&store} send={&send} />
            } else {
                <Header store={&store} {keeping} on_files={&on_files} send={&send} />
            }
            { lessons.unwrap_or_default() }
            { screen }
            { present::planner(&store, &on_files, &send) }
            { status }
            { notice }
            <Pointing />
            <KeyHelp />
        </div>
    }
}
