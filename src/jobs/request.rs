use trellis_state::shared::Shared;
use trellis_worker::tasks::Task;
use web_sys::Blob;
use yew::prelude::*;

use super::{Stage, rescue, status, use_job};

/// A task that is done, with its answer and the file that came with it.
pub struct Delivery<T: Task> {
    pub task: T,
    pub output: Shared<T::Output>,
    pub download: Option<Blob>,
}

/// A task that a button starts, and whose answer is used once. Returns the way to start it, and a
/// floating note of its progress.
#[hook]
pub fn use_request<T: Task>(on_done: Callback<Delivery<T>>) -> (Callback<T>, Html) {
    let (task, attempt) = (use_state(|| None::<T>), use_mut_ref(|| 0));
    let job = use_job((*task).clone(), *attempt.borrow(), None);
    let answer = job.latest.clone().filter(|_| job.stage == Stage::Done);
    let (download, setter) = (job.download.clone(), task.setter());
    use_effect_with(answer, move |answer| {
        if let Some((task, output)) = answer.clone() {
            setter.set(None);
            on_done.emit(Delivery { task, output, download });
        }
    });
    let (starter, closer) = (task.setter(), task.setter());
    let start = Callback::from(move |task| {
        *attempt.borrow_mut() += 1;
        starter.set(Some(task));
    });
    let note = match &job.stage {
        Stage::Working(_) => html! { <div class="errand">{ status(&job) }</div> },
        Stage::Failed(message) => html! {
            <div class="errand">
                <p class="note error" role="alert">
                    <span>{ message }</span>
                    { rescue::offer(message) }
                    <button class="small" onclick={move |_| closer.set(None)}>{ "Close" }</button>
                </p>
            </div>
        },
        _ => Html::default(),
    };
    (start, note)
}
