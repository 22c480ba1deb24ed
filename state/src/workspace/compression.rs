//! A scene's text, compressed into characters that a link can hold.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::notices;

/// Characters in a packed scene, and bytes in what it unpacks to.
pub const LINK_CHARS: usize = 500_000;
pub const SCENE_BYTES: usize = 2_000_000;

/// The format's version, a dot, and zlib in base64. Zlib's checksum shows up a link that was cut.
pub fn pack(text: &str) -> Option<String> {
    let packed = (text.len() <= SCENE_BYTES)
        .then(|| BASE64_URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9)))?;
    Some(format!("1.{packed}")).filter(|packed| packed.len() <= LINK_CHARS)
}

pub fn unpack(packed: &str) -> Result<String, String> {
    let cut_off = || notices::LINK_CUT_OFF.to_owned();
    if packed.len() > LINK_CHARS {
        return Err(notices::link_too_large(SCENE_BYTES));
    }
    let (version, data) = packed.split_once('.').ok_or_else(cut_off)?;
    match version.parse::<u64>().map_err(|_| cut_off())? {
        ..=1 => {}
        newer => return Err(notices::newer_scene(newer)),
    }
    // Mail programs take a sentence's last mark for part of the link.
    let bytes = BASE64_URL_SAFE_NO_PAD
        .decode(data.trim_end_matches(['.', ',', ')', '>']))
        .map_err(|_| cut_off())?;
    let text =
        decompress_to_vec_zlib_with_limit(&bytes, SCENE_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => notices::link_too_large(SCENE_BYTES),
                _ => cut_off(),
            }
        })?;
    String::from_utf8(text).map_err(|_| cut_off())
}
