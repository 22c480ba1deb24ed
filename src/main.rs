//! Trellis in the browser. Data flows one way: action → reducer → workspace → engine → view.

mod browser;
mod features;
mod jobs;
mod shell;
mod widgets;

fn main() {
    browser::catch_up::draw_before_each_input();
    yew::platform::spawn_local(shell::app::start());
}
