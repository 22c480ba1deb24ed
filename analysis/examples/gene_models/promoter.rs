//! The σ70 promoter of E. coli. `docs/genes.md` has the sources of its numbers.

use trellis_engine::model::{Draft, Spot};

use crate::Result;
use crate::coding::letter;
use crate::sketch::{END, Sketch, draft};

/// The commonest base at each place, and the percentage of 263 promoters that have it.
type Hexamer = [(char, f64); 6];
const MINUS_35: Hexamer =
    [('T', 78.0), ('T', 82.0), ('G', 68.0), ('A', 58.0), ('C', 51.0), ('A', 55.0)];
const MINUS_10: Hexamer =
    [('T', 82.0), ('A', 90.0), ('T', 52.0), ('A', 59.0), ('A', 49.0), ('T', 89.0)];
/// Spacers' lengths and percentages. Only the 92 in all for 16 to 18 is a measurement.
const SPACERS: [(i32, f64); 5] = [(15, 4.0), (16, 21.0), (17, 50.0), (18, 21.0), (19, 4.0)];
const BACKGROUND: &str = "bg";

pub fn model() -> Result<Draft> {
    let mut states = hexamer("35", "-35", MINUS_35, |place| cell(place - 1, 0));
    states[5].to = vec![("s1".into(), 1.0)];
    states.extend((1..=19).map(spacer));
    let mut second = hexamer("10", "-10", MINUS_10, |place| cell(6 - place, 7));
    second[5].to = vec![(BACKGROUND.into(), 0.9999), (END.into(), 0.0001)];
    states.extend(second);
    states.push(Sketch {
        name: BACKGROUND.into(),
        label: "Background".into(),
        group: "background",
        at: cell(0, 4),
        to: vec![(BACKGROUND.into(), 0.9989), ("35a".into(), 0.001), (END.into(), 0.0001)],
        emit: [1.0; 4],
    });
    let start = vec![(BACKGROUND.into(), 0.999), ("35a".into(), 0.001)];
    draft("Bacterial promoter", start, states, [cell(1, 1), cell(1, 6)])
}

/// The chain winds through a grid that is narrow enough for the model panel.
fn cell(column: i32, row: i32) -> Spot {
    [70 * column, 70 * row]
}

/// Six states in a row. The caller says where the last one leads.
fn hexamer(stem: &str, group: &'static str, bases: Hexamer, spot: fn(i32) -> Spot) -> Vec<Sketch> {
    let name = |place: u8| format!("{stem}{}", char::from(b'a' + place - 1));
    let state = |(place, (usual, percent)): (u8, (char, f64))| Sketch {
        name: name(place),
        label: format!("−{stem} box base {place}: mostly {usual}"),
        group,
        at: spot(place.into()),
        to: vec![(name(place + 1), 1.0)],
        emit: [0, 1, 2, 3]
            .map(|base| if letter(base) == usual { percent } else { (100.0 - percent) / 3.0 }),
    };
    (1..).zip(bases).map(state).collect()
}

/// A chain in place of a loop, which would make every length possible and the shortest likeliest.
fn spacer(place: i32) -> Sketch {
    let percent = |wanted: &dyn Fn(i32) -> bool| -> f64 {
        SPACERS.iter().filter(|(length, _)| wanted(*length)).map(|(_, percent)| percent).sum()
    };
    let to = [
        (format!("s{}", place + 1), percent(&|length| length > place)),
        ("10a".into(), percent(&|length| length == place)),
    ];
    Sketch {
        name: format!("s{place}"),
        label: format!("Spacer base {place}"),
        group: "spacer",
        at: match place {
            ..=4 => cell(6 - place, 1),
            5..=8 => cell(place - 3, 2),
            9..=13 => cell(14 - place, 3),
            14 => cell(1, 4),
            _ => cell(place - 14, 5),
        },
        to: to.into_iter().filter(|(_, percent)| *percent > 0.0).collect(),
        emit: [1.0; 4],
    }
}
