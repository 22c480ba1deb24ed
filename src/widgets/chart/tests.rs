use trellis_engine::model::Colour;

use super::draw::draw;
use super::ticks::ticks;
use super::*;

const SCALES: [Scale; 4] = [Scale::Linear, Scale::Multiples(3), Scale::Log, Scale::SignedLog(4.0)];
const AWKWARD: [f64; 14] = [
    f64::NAN,
    f64::NEG_INFINITY,
    f64::MIN,
    -1e9,
    -1e9 + 1e-6,
    -1.0,
    0.0,
    5e-324,
    1e-13,
    1.0,
    1.0 + f64::EPSILON,
    1e19,
    f64::MAX,
    f64::INFINITY,
];

fn labels(axis: &Axis, most: usize) -> String {
    let labels: Vec<_> = ticks(axis, most).into_iter().map(|tick| tick.label).collect();
    labels.join(" ")
}

fn every_mark(points: &[Point]) -> Vec<Series> {
    let corners: Vec<_> = points.iter().map(|&point| [(0.0, 0.0), point]).collect();
    let marks = vec![
        Mark::line(points.into()),
        Mark::Area(points.into()),
        Mark::Dots(points.into(), 3.0),
        Mark::Cloud(points.into()),
        Mark::Tiles(corners.clone()),
        Mark::Bars(corners),
    ];
    vec![Series::new("all", marks)]
}

/// The centre and the tooltip of each dot.
fn dots(chart: &Chart) -> Vec<(Point, Option<String>)> {
    let shapes = draw(chart).into_iter().flat_map(|group| group.shapes);
    let circles = shapes.filter(|shape| shape.tag == "circle").map(|circle| {
        let [x, y] = [0, 1].map(|index| circle.attributes[index].1.parse().unwrap());
        ((x, y), circle.words)
    });
    circles.collect()
}

#[test]
fn any_range_can_be_drawn() {
    let points: Vec<_> = AWKWARD.into_iter().zip(AWKWARD.into_iter().rev()).collect();
    for scale in SCALES {
        for (low, high) in AWKWARD.into_iter().flat_map(|low| AWKWARD.map(|high| (low, high))) {
            for axis in [Axis::new(scale, low, high), Axis::around(scale, &[low, high])] {
                let frame = Frame::new([600.0, 200.0], axis.clone(), axis.with_grid());
                let (x, y) = frame.point_at((300.0, 100.0));
                let svg = Chart { frame, series: every_mark(&points) }.svg();
                let is_sound =
                    svg.contains("<circle") && !svg.contains("NaN") && !svg.contains("inf");
                assert!(is_sound && x.is_finite() && y.is_finite(), "{scale:?}, {low} to {high}");
            }
        }
    }
}

#[test]
fn a_chart_of_nothing_has_its_axes() {
    for scale in SCALES {
        let frame = Frame::new([300.0, 200.0], Axis::around(scale, &[]), Axis::around(scale, &[]));
        assert!(Chart { frame, series: every_mark(&[]) }.svg().contains("<text"));
    }
}

#[test]
fn a_chart_without_room_is_empty() {
    for size in [[0.0, 0.0], [300.0, 5.0], [5.0, 300.0], [-1.0, 100.0], [f64::NAN; 2]] {
        let frame = Frame::square(size, Axis::probability(), Axis::probability());
        assert_eq!(Chart { frame, series: every_mark(&[(0.5, 0.5)]) }.svg(), "");
    }
}

#[test]
fn dots_are_exactly_in_the_middle_of_their_columns() {
    for (first, columns, width) in [(1, 2, 150.0), (0, 27, 67.0), (249_000_001, 90, 131.0)] {
        let (left, count) = (f64::from(first) - 0.5, f64::from(columns));
        let x = Axis::new(Scale::WHOLE, left, left + count).without_labels();
        let frame = Frame::new([count * width, 76.0], x, Axis::probability().without_labels());
        let points = (first..first + columns).map(|position| (position.into(), 1.0)).collect();
        let chart = Chart { frame, series: vec![Series::new("", vec![Mark::Dots(points, 3.0)])] };
        let middles = (0..columns).map(|column| (((f64::from(column) + 0.5) * width, 6.0), None));
        assert_eq!(dots(&chart), middles.collect::<Vec<_>>());
    }
}

#[test]
fn the_layer_on_top_agrees_with_plotters() {
    for scale in SCALES {
        let axis = Axis::new(scale, 2.0, 900.0).with_title("Title");
        let (frame, point) = (Frame::new([431.0, 207.0], axis.clone(), axis), (37.0, 512.0));
        let series = vec![Series::new("", vec![Mark::Dots(vec![point], 3.0)])];
        let (pixel, back) = (frame.pixel(point), frame.point_at(frame.pixel(point)));
        assert_eq!(dots(&Chart { frame, series })[0].0, pixel);
        assert!((back.0 - point.0).abs() < 0.5 && (back.1 - point.1).abs() < 3.0);
    }
}

#[test]
fn a_missing_point_takes_its_tooltip_with_it() {
    let marks = vec![Mark::Dots(vec![(0.0, f64::NAN), (1.0, 1.0)], 3.0)];
    let series = vec![Series::new("", marks).with_tips(vec!["first".into(), "second".into()])];
    let frame = Frame::new([100.0, 100.0], Axis::probability(), Axis::probability());
    assert_eq!(dots(&Chart { frame, series }), [((94.0, 6.0), Some("second".into()))]);
}

#[test]
fn ticks_are_round_and_have_the_digits_that_they_need() {
    let cases = [
        (Axis::probability(), 3, "0 0.5 1"),
        (Axis::new(Scale::Linear, -4.0, 5.0), 5, "−4 −2 0 2 4"),
        (Axis::new(Scale::Linear, -0.3, 0.3), 7, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3"),
        (Axis::new(Scale::Linear, -1.76, -1.64), 3, "−1.75 −1.70 −1.65"),
        (Axis::new(Scale::Linear, 0.0, 2.5e-7), 3, "0 1×10⁻⁷ 2×10⁻⁷"),
        (Axis::new(Scale::WHOLE, 0.0, 2.0), 9, "0 1 2"),
        (Axis::new(Scale::WHOLE, -2e3, 2e3).without_signs(), 3, "2,000 0 2,000"),
        (Axis::new(Scale::Multiples(3), 0.5, 12.5), 5, "3 6 9 12"),
        (Axis::new(Scale::Log, 40.0, 1_200.0), 6, "50 100 200 500 1,000"),
        (Axis::new(Scale::Log, 120.0, 185.0), 6, "120 140 160 180"),
        (Axis::new(Scale::SignedLog(4.0), -20.0, 400.0), 5, "−10 0 10 100"),
    ];
    for (axis, most, expected) in cases {
        assert_eq!(labels(&axis, most), expected);
    }
}

#[test]
fn a_file_carries_its_paint_and_escapes_its_words() {
    let x = Axis::probability().with_title("a < b");
    let line = Series::new("", vec![Mark::line(vec![(0.0, 0.0), (1.0, 1.0)])]);
    let frame = Frame::new([200.0, 100.0], x, Axis::probability());
    let svg = Chart { frame, series: vec![line.with_colour(Colour::Magenta)] }.svg();
    assert!(svg.contains(r##"stroke="#a1308a""##) && svg.contains(">a &lt; b</text>"));
}
