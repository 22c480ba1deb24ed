//! The browser's side effects, behind small functions and hooks.

pub mod address;
pub mod assets;
pub mod callbacks;
pub mod catch_up;
pub mod events;
pub mod files;
pub mod guard;
pub mod storage;
pub mod text;
pub mod theme;
pub mod viewport;

pub fn random_seed() -> u64 {
    (js_sys::Math::random() * (1u64 << 53) as f64) as u64
}
