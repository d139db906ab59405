//! Finds packings under a target height by best-fit on a skyline, with annealing over the order
//! that breaks ties. It follows Burke, Kendall and Whitwell, with the scores of Leung and Zhang.

use super::{Spot, Strips};
use crate::solve::board::{Search, Worker};

#[derive(Clone, Copy)]
struct Segment {
    strip: usize,
    x: i64,
    width: i64,
    y: i64,
}

/// Which rectangles go before their turn. Each way reaches packings that the others cannot.
#[derive(Clone, Copy)]
enum Preference {
    /// Those that match the gap's width and the walls beside it.
    Flush,
    /// Those that match its width or reach the top.
    Filling,
    None,
}

struct Skyline {
    preference: Preference,
    rectangles: Vec<[i64; 2]>,
    widths: Vec<i64>,
    segments: Vec<Segment>,
    unplaced: Vec<usize>,
    spots: Vec<Spot>,
}

const PREFERENCES: [Preference; 4] =
    [Preference::Flush, Preference::Filling, Preference::Flush, Preference::None];

pub fn run(strips: &Strips, worker: &mut Worker) -> Search {
    let (count, mut random) = (strips.rectangles.len(), fastrand::Rng::with_seed(1));
    let keys: [fn(&[i64; 2]) -> f64; 3] =
        [|&[w, h]| w as f64 * h as f64, |&[_, h]| h as f64, |&[w, _]| w as f64];
    let mean_area = strips.rectangles.iter().map(keys[0]).sum::<f64>() / count as f64;
    // How far below the best packing to aim: bold after a success, and cautious after a failure.
    let (mut boldness, mut steps) = (0.5, 20.0);
    for round in 0.. {
        // On a few rectangles it soon finds what it can, and the exact searches then need the time.
        worker.pace = if count <= 25 && strips.is_exact() {
            1 + (worker.clock() / 40_000_000).min(5)
        } else {
            1
        };
        let (highest, lowest) = (strips.target(worker), strips.up.steps(&worker.bounds().lower));
        let target = highest - ((highest - lowest).max(0) as f64 * boldness) as i64;
        // One strip of a given height can just as well be filled from its side.
        let sideways = strips.widths.len() == 1 && round % 2 == 1;
        let turned =
            |&[width, height]: &[i64; 2]| if sideways { [height, width] } else { [width, height] };
        let (widths, height) = if sideways {
            (vec![target], strips.widths[0])
        } else {
            (strips.widths.clone(), target)
        };
        let mut skyline = Skyline {
            preference: PREFERENCES[round / 2 % PREFERENCES.len()],
            rectangles: strips.rectangles.iter().map(turned).collect(),
            widths,
            segments: Vec::new(),
            unplaced: Vec::new(),
            spots: vec![(0, 0, 0); count],
        };
        let mut order: Vec<usize> = (0..count).collect();
        let key = |item: usize| keys[round % keys.len()](&skyline.rectangles[item]);
        order.sort_by(|&a, &b| key(b).total_cmp(&key(a)));

        let temperature = mean_area * 0.15 * random.f64().powi(2);
        let mut left_out = skyline.pack(&order, height, worker)?;
        for _ in 0..steps as usize {
            if left_out == 0.0 || strips.target(worker) < target {
                break;
            }
            let (a, b) = (random.usize(..count), random.usize(..count));
            order.swap(a, b);
            match skyline.pack(&order, height, worker)? {
                area if area <= left_out - temperature * (1.0 - random.f64()).ln() => {
                    left_out = area
                }
                _ => order.swap(a, b),
            }
        }
        if left_out == 0.0 {
            strips.offer(
                &skyline
                    .spots
                    .iter()
                    .map(|&(strip, x, y)| if sideways { (strip, y, x) } else { (strip, x, y) })
                    .collect::<Vec<_>>(),
                worker,
            )?;
            boldness = 0.5;
        } else {
            (boldness, steps) = (boldness / 2.0, f64::min(1.15 * steps, 1_000.0 * count as f64));
        }
    }
    Ok(())
}

impl Skyline {
    /// Returns the area that does not fit under `height`.
    fn pack(&mut self, order: &[usize], height: i64, worker: &mut Worker) -> Search<f64> {
        self.segments.clear();
        self.segments.extend(self.widths.iter().enumerate().map(|(strip, &width)| Segment {
            strip,
            x: 0,
            width,
            y: 0,
        }));
        self.unplaced.clear();
        self.unplaced.extend(order);
        while !self.unplaced.is_empty() {
            worker.tick(25 + self.unplaced.len() + self.segments.len())?;
            let (index, &gap) = self
                .segments
                .iter()
                .enumerate()
                .min_by_key(|(_, segment)| segment.y)
                .expect("there is a strip");
            if gap.y >= height {
                break;
            }
            let wall = |neighbour: Option<&Segment>| {
                neighbour.filter(|other| other.strip == gap.strip).map_or(height, |other| other.y)
                    - gap.y
            };
            let (left, right) = (
                wall(self.segments.get(index.wrapping_sub(1))),
                wall(self.segments.get(index + 1)),
            );
            let Some(rank) = self.best_fit(gap.width, height - gap.y, left, right) else {
                self.segments[index].y += left.min(right);
                self.merge_around(index);
                continue;
            };
            let item = self.unplaced.remove(rank);
            let [width, rise] = self.rectangles[item];
            let on_left =
                if (rise == left) != (rise == right) { rise == left } else { left >= right };
            let x = if on_left { gap.x } else { gap.x + gap.width - width };
            self.spots[item] = (gap.strip, x, gap.y);
            self.segments[index] = Segment { x, width, y: gap.y + rise, ..gap };
            let mut top = index;
            if width < gap.width {
                let rest = Segment {
                    x: if on_left { x + width } else { gap.x },
                    width: gap.width - width,
                    ..gap
                };
                self.segments.insert(index + usize::from(on_left), rest);
                top += usize::from(!on_left);
            }
            self.merge_around(top);
        }
        Ok(self
            .unplaced
            .iter()
            .map(|&item| self.rectangles[item])
            .map(|[width, height]| width as f64 * height as f64)
            .sum())
    }

    /// The first unplaced rectangle among those that the preference ranks highest.
    fn best_fit(&self, room: i64, headroom: i64, left: i64, right: i64) -> Option<usize> {
        let (mut best, mut best_score) = (None, -1);
        for (rank, &item) in self.unplaced.iter().enumerate() {
            let [width, height] = self.rectangles[item];
            if width <= room && height <= headroom {
                let score = match self.preference {
                    Preference::Flush if width == room => {
                        2 + i32::from(height == left) + i32::from(height == right)
                    }
                    Preference::Flush => i32::from(height == left.max(right)),
                    Preference::Filling => i32::from(width == room) + i32::from(height == headroom),
                    Preference::None => return Some(rank),
                };
                if score > best_score {
                    (best, best_score) = (Some(rank), score);
                }
            }
        }
        best
    }

    fn merge_around(&mut self, index: usize) {
        for left in [index, index.wrapping_sub(1)] {
            if let Some([a, b]) = self.segments.get(left..left.saturating_add(2))
                && a.strip == b.strip
                && a.y == b.y
            {
                self.segments[left].width += self.segments.remove(left + 1).width;
            }
        }
    }
}
