//! What the pointer, the wheel and the keys do to the tracks.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::callbacks::FilterMap;
use crate::browser::events::{bounds_of, target_within};

/// A pointer that moves no further than this, in pixels, has clicked.
const CLICK_SLACK: f64 = 4.0;
pub const ZOOM_STEP: f64 = 2.0;
pub const MOVE_STEP: f64 = 0.25;

/// Places and distances are shares of the lanes' width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Move(f64),
    Zoom {
        factor: f64,
        anchor: f64,
    },
    Show {
        start: usize,
        end: usize,
    },
    /// Brings an index to the middle, and marks it.
    GoTo(usize),
    /// Brings this share of the whole sequence to the middle.
    Jump(f64),
    Mark(f64),
    MoveMark(isize),
    Open,
}

impl Gesture {
    pub const ALL: Self = Self::Show { start: 0, end: usize::MAX };

    pub fn zoom(factor: f64) -> Self {
        Self::Zoom { factor, anchor: 0.5 }
    }

    pub fn of_key(event: &KeyboardEvent) -> Option<Self> {
        if event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || target_within(event, "select").is_some()
        {
            return None;
        }
        let gesture = match (&event.key()[..], event.shift_key()) {
            ("ArrowLeft", false) => Self::Move(-MOVE_STEP),
            ("ArrowRight", false) => Self::Move(MOVE_STEP),
            ("ArrowLeft", true) => Self::MoveMark(-1),
            ("ArrowRight", true) => Self::MoveMark(1),
            ("+" | "=", _) => Self::zoom(ZOOM_STEP),
            ("-" | "_", _) => Self::zoom(1.0 / ZOOM_STEP),
            ("0", _) => Self::ALL,
            ("Home", _) => Self::Jump(0.0),
            ("End", _) => Self::Jump(1.0),
            ("Enter", _) => Self::Open,
            _ => return None,
        };
        event.prevent_default();
        Some(gesture)
    }
}

/// Where an event is on the canvas that it came from, in pixels, and that canvas's width.
fn place(event: &MouseEvent) -> Option<(f64, f64)> {
    let bounds = bounds_of(&target_within(event, "canvas")?);
    Some((f64::from(event.client_x()) - bounds.left(), bounds.width().max(1.0)))
}

fn capture(event: &PointerEvent) {
    target_within(event, "canvas").map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
}

/// Pressing or dragging on the overview.
pub fn jump(event: PointerEvent) -> Option<Gesture> {
    let (x, width) = place(&event).filter(|_| event.buttons() == 1)?;
    capture(&event);
    Some(Gesture::Jump(x / width))
}

/// The pointers that are down, each with its x, and how far they have gone in all.
#[derive(Default)]
struct Touches {
    down: Vec<(i32, f64)>,
    travel: f64,
}

impl Touches {
    fn follow(&mut self, event: &PointerEvent) -> Option<Gesture> {
        let ((x, width), id) = (place(event)?, event.pointer_id());
        let own = self.down.iter().position(|(known, _)| *known == id);
        match (&event.type_()[..], own) {
            ("pointerdown", None) if event.button() == 0 => {
                capture(event);
                self.travel = if self.down.is_empty() { 0.0 } else { f64::INFINITY };
                self.down.push((id, x));
                None
            }
            ("pointermove", Some(own)) => {
                let before = std::mem::replace(&mut self.down[own].1, x);
                self.travel += (x - before).abs();
                Some(match self.down.iter().find(|(known, _)| *known != id) {
                    Some((_, other)) => {
                        let apart = |x: f64| (x - other).abs().max(20.0);
                        Gesture::Zoom { factor: apart(x) / apart(before), anchor: other / width }
                    }
                    None => Gesture::Move((before - x) / width),
                })
            }
            (end @ ("pointerup" | "pointercancel"), Some(own)) => {
                self.down.remove(own);
                (end == "pointerup" && self.travel <= CLICK_SLACK)
                    .then_some(Gesture::Mark(x / width))
            }
            _ => None,
        }
    }
}

fn of_wheel(event: &WheelEvent) -> Option<Gesture> {
    let (x, width) = place(event)?;
    event.prevent_default();
    let pixels = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    let (across, down) = (pixels * event.delta_x(), pixels * event.delta_y());
    // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
    let halving = if event.ctrl_key() { 60.0 } else { 240.0 };
    Some(if across.abs() > down.abs() {
        Gesture::Move(across / width)
    } else {
        Gesture::Zoom { factor: (-down / halving).clamp(-1.0, 1.0).exp2(), anchor: x / width }
    })
}

/// Listens to the wheel over `lanes`, and returns the handler for its pointer events.
#[hook]
pub fn use_gestures(lanes: &NodeRef, on_gesture: &Callback<Gesture>) -> Callback<PointerEvent> {
    // Yew's own listener could not keep the page from scrolling.
    use_effect_with((lanes.clone(), on_gesture.clone()), |(lanes, on_gesture)| {
        let on_gesture = on_gesture.clone();
        let listener = lanes.cast::<Element>().map(|lanes| {
            EventListener::new_with_options(
                &lanes,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event
                        .dyn_ref()
                        .and_then(of_wheel)
                        .into_iter()
                        .for_each(|gesture| on_gesture.emit(gesture));
                },
            )
        });
        move || drop(listener)
    });
    let touches = use_mut_ref(Touches::default);
    on_gesture.filter_map(move |event: PointerEvent| touches.borrow_mut().follow(&event))
}
