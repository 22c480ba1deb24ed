//! Which tracks there are, and what each one draws.

use trellis_analysis::genes::Signal;
use trellis_analysis::tracks::Measure;
use trellis_engine::genome::Strand;
use trellis_engine::number::grouped;
use trellis_engine::tracks::{Bin, Method};
use trellis_state::workspace::Track;
use trellis_worker::tasks::Tile;

use super::canvas::Align;
use super::letters::Letters;
use super::paint::{Painter, Scale};
use super::{Found, text};
use crate::widgets::palette::{colour_of, colour_variable};

const TICK_SPACING: f64 = 110.0;
/// The row under the annotation's bars that holds its names.
const NAMES_HEIGHT: f64 = 14.0;
/// A window with hardly any C or G can have any ratio, which would flatten the rest.
const HIGHEST_CPG_RATIO: f32 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lane {
    Overview,
    Ruler,
    Letters,
    /// The letters when they are the only track, in as many lines as they need.
    Text,
    /// One track of numbers.
    Observed(usize, Scale),
    Posterior,
    Calls(Method),
    Pinned,
    Truth,
    Orfs,
    Measure(Measure, Scale),
}

impl Lane {
    /// Those under the overview.
    pub fn all(found: &Found, hidden: &[Track]) -> Vec<Self> {
        let overview = &found.report.overview;
        let mut lanes =
            vec![Self::Ruler, Self::Letters, Self::Posterior, Self::Calls(Method::Viterbi)];
        if !overview.observed.is_empty() {
            let tracks = overview.observed.iter().enumerate();
            lanes.splice(1..2, tracks.map(|(track, bins)| Self::Observed(track, spanning(bins))));
        }
        lanes.extend((!overview.pinned.is_empty()).then_some(Self::Pinned));
        lanes.push(Self::Calls(Method::Posterior));
        lanes.extend((!overview.truth.is_empty()).then_some(Self::Truth));
        lanes.extend(found.study.least_orf.map(|_| Self::Orfs));
        let measures = overview.measures.iter();
        lanes
            .extend(measures.map(|(measure, bins)| Self::Measure(*measure, scale(*measure, bins))));
        lanes.retain(|lane| !hidden.contains(&lane.track()));
        match lanes[..] {
            [Self::Letters] | [Self::Ruler, Self::Letters] => vec![Self::Text],
            _ => lanes,
        }
    }

    pub fn track(self) -> Track {
        match self {
            Self::Overview => Track::Overview,
            Self::Ruler => Track::Ruler,
            Self::Letters | Self::Text | Self::Observed(..) => Track::Letters,
            Self::Posterior => Track::Posterior,
            Self::Calls(method) => Track::of_method(method),
            Self::Pinned => Track::Pinned,
            Self::Truth => Track::Truth,
            Self::Orfs => Track::Orfs,
            Self::Measure(measure, _) => Track::of_measure(measure),
        }
    }

    /// Which of the tracks of numbers it is.
    pub fn column(self) -> usize {
        if let Self::Observed(track, _) = self { track } else { 0 }
    }

    /// The name by which a lesson shows it or points at it.
    pub fn part(self) -> &'static str {
        match self.track() {
            Track::Overview => "lane-overview",
            Track::Ruler => "lane-ruler",
            Track::Letters => "lane-letters",
            Track::Posterior => "lane-posterior",
            Track::Viterbi => "lane-viterbi",
            Track::Pinned => "lane-pinned",
            Track::Winners => "lane-winners",
            Track::Truth => "lane-truth",
            Track::Orfs => "lane-orfs",
            Track::LogOdds => "lane-log-odds",
            Track::Gc => "lane-gc",
            Track::CpgRatio => "lane-cpg-ratio",
        }
    }

    /// Its least height in pixels, and its share of what is left over.
    pub fn size(self, found: &Found) -> (usize, usize) {
        let strips = |rows: usize| (8 * rows + 4).max(16);
        match self {
            Self::Overview => (20, 0),
            Self::Ruler => (18, 0),
            Self::Letters => (16, 1),
            Self::Text => (200, 4),
            Self::Posterior | Self::Observed(..) => (44, 4),
            Self::Calls(_) | Self::Pinned => (strips(found.pools.len()), 1),
            Self::Truth => (
                strips(found.report.overview.truth.len())
                    + found.report.kind.as_ref().map_or(0, |_| NAMES_HEIGHT as usize),
                1,
            ),
            Self::Orfs => (72, 2),
            Self::Measure(..) => (26, 2),
        }
    }

    pub fn paint(self, painter: &Painter, found: &Found, tile: &Tile) {
        let colours: Vec<_> = found
            .pools
            .iter()
            .map(|pool| colour_variable(colour_of(&found.draft, pool.states[0])))
            .collect();
        if !matches!(self, Self::Ruler | Self::Letters | Self::Text) {
            painter.strip(&tile.gaps, "--edge", 0.0..painter.height);
        }
        match self {
            Self::Ruler => ruler(painter),
            Self::Letters => Letters::new(painter, found.draft.alphabet(), tile).row(),
            Self::Text => Letters::new(painter, found.draft.alphabet(), tile).running_text(),
            Self::Overview => tile
                .posterior
                .iter()
                .zip(&colours)
                .for_each(|(bins, colour)| painter.curve(bins, colour, Scale::PROBABILITY, 0.0)),
            Self::Posterior => {
                painter.rule(Scale::PROBABILITY);
                Self::Overview.paint(painter, found, tile);
            }
            Self::Calls(Method::Viterbi) => {
                strips(painter, &tile.viterbi, &colours, painter.height)
            }
            Self::Calls(_) => strips(painter, &tile.winners, &colours, painter.height),
            Self::Pinned => strips(painter, &tile.pinned, &colours, painter.height),
            Self::Truth if found.report.kind.is_none() => {
                strips(painter, &tile.truth, &colours, painter.height)
            }
            Self::Truth => {
                annotation(painter, tile, if found.report.is_truth() { &colours } else { &[] })
            }
            Self::Observed(track, scale) => {
                let bins = tile.observed.get(track).map_or(&[][..], Vec::as_slice);
                painter.points(bins, &tile.viterbi, &colours, scale)
            }
            Self::Orfs => orfs(painter, tile),
            Self::Measure(measure, scale) => {
                painter.rule(scale);
                for (_, bins) in tile.measures.iter().filter(|(own, _)| *own == measure) {
                    painter.curve(bins, "--muted", scale, scale.rule);
                }
            }
        }
    }
}

/// One scale for the whole sequence, so that a curve keeps its height as the view moves.
fn scale(measure: Measure, bins: &[Bin]) -> Scale {
    let (rule, most) = match measure {
        Measure::Gc => (0.5, 1.0),
        Measure::CpgRatio => (0.6, HIGHEST_CPG_RATIO),
        _ => (0.0, f32::MAX),
    };
    let [low, _, high] =
        bins.iter().copied().fold(Bin::EMPTY, Bin::with).spread().unwrap_or([rule; 3]);
    Scale { low: low.min(rule - 0.1), rule, high: high.min(most).max(rule + 0.1) }
}

/// From the lowest number to the highest.
fn spanning(bins: &[Bin]) -> Scale {
    let [low, rule, high] =
        bins.iter().copied().fold(Bin::EMPTY, Bin::with).spread().unwrap_or_default();
    Scale { low, rule, high: if high > low { high } else { low + 1.0 } }
}

fn ruler(painter: &Painter) {
    for position in painter.span.ticks(painter.width / TICK_SPACING) {
        let x = (painter.x(position - 1) + painter.x(position)) / 2.0;
        painter
            .ink("--faint", 1.0)
            .block(x.floor()..x.floor() + 1.0, painter.height - 4.0..painter.height);
        let text = grouped(position);
        let half = Painter::text_width(&text) / 2.0;
        painter.ink("--muted", 1.0).text(
            &text,
            x.min(painter.width - half).max(half),
            7.0,
            Align::Centre,
        );
    }
}

/// A row for each pool, so that colour is not all that tells them apart.
fn strips(painter: &Painter, rows: &[Vec<f32>], colours: &[String], height: f64) {
    let each = (height - 4.0) / rows.len().max(1) as f64;
    for (row, shares) in rows.iter().enumerate() {
        let top = 2.0 + row as f64 * each;
        painter.strip(shares, colours.get(row).map_or("--muted", String::as_str), top..top + each);
    }
}

fn annotation(painter: &Painter, tile: &Tile, colours: &[String]) {
    let (bars, mut free) = (painter.height - NAMES_HEIGHT, 0.0);
    let mut features: Vec<_> = tile
        .features
        .iter()
        .flat_map(|feature| feature.spans().into_iter().map(move |span| (span, feature)))
        .filter(|(span, _)| painter.shows(span))
        .collect();
    features.sort_by_key(|(span, _)| span.start);
    painter.ink("--muted", 1.0);
    for (span, feature) in features {
        let pixels = painter.pixels(&span);
        if feature.parts.len() > 1 && tile.truth.len() == 1 {
            painter.block(pixels.clone(), bars / 2.0 - 0.5..bars / 2.0 + 0.5);
        }
        let text = match (feature.name.as_deref().unwrap_or_default(), feature.strand) {
            (name, Some(Strand::Forward)) => format!("{name} →"),
            (name, Some(Strand::Reverse)) => format!("← {name}"),
            (name, None) => name.into(),
        };
        // A name much wider than its feature would seem to belong to the neighbours.
        let width = Painter::text_width(&text);
        if pixels.start >= free
            && pixels.start + width <= painter.width
            && 3.0 * (pixels.end - pixels.start) >= width
        {
            painter.text(&text, pixels.start, bars + NAMES_HEIGHT / 2.0, Align::Left);
            free = pixels.start + width + 6.0;
        }
    }
    strips(painter, &tile.truth, colours, bars);
}

fn orfs(painter: &Painter, tile: &Tile) {
    /// Codons are marked once the view is no longer than this.
    const MARKED_EXTENT: f64 = 2_500.0;
    let each = painter.height / 6.0;
    let row = |strand, frame: usize| {
        let top = (frame + if strand == Strand::Forward { 0 } else { 3 }) as f64 * each;
        top + 0.5..top + each - 0.5
    };
    painter.ink("--edge", 1.0).block(0.0..painter.width, 3.0 * each - 0.5..3.0 * each + 0.5);
    let shown = || tile.orfs.iter().filter(|orf| painter.shows(&orf.range));
    painter.ink("--faint", 0.55);
    shown().for_each(|orf| painter.block(painter.pixels(&orf.range), row(orf.strand, orf.frame)));
    for (signal, colour, inset) in
        [(Signal::Start, "--emission", each / 2.0), (Signal::Stop, "--error", 0.0)]
    {
        painter.ink(colour, 0.8);
        let codons = tile.codons.iter().filter(|codon| {
            painter.span.extent <= MARKED_EXTENT
                && codon.signal == signal
                && painter.shows(&codon.range)
        });
        for codon in codons {
            let rows = row(codon.strand, codon.frame);
            painter.block(painter.pixels(&codon.range), rows.start + inset..rows.end);
        }
    }
    for (orf, pixels) in shown()
        .map(|orf| (orf, painter.pixels(&orf.range)))
        .filter(|(_, pixels)| pixels.end - pixels.start > 40.0)
    {
        let (text, rows) = (text::chance(orf.chance()), row(orf.strand, orf.frame));
        let (middle, half) = ((pixels.start + pixels.end) / 2.0, Painter::text_width(&text) / 2.0);
        if middle - half >= pixels.start {
            painter.ink("--card", 1.0).block(middle - half..middle + half, rows.clone());
            painter.ink("--ink", 1.0).text(
                &text,
                middle,
                (rows.start + rows.end) / 2.0,
                Align::Centre,
            );
        }
    }
}
