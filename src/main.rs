//! Trellis in the browser. Data flows one way: action → reducer → workspace → engine → view.

mod app;
mod banner;
mod browser;
mod callbacks;
mod header;
mod intake;
mod jobs;
mod keeping;
mod key_help;
mod rescue;
mod screens;
mod text;
mod widgets;

fn main() {
    browser::catch_up::draw_before_each_input();
    yew::Renderer::<app::App>::new().render();
}
