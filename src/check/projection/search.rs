//! The exhaustive search for a schedule of a projection.
//!
//! If there is a schedule, there is one in which the pivot (the bulkiest job with no equal) starts
//! no later than centred in the first container of its length: mirror and swap containers. Order
//! those as the search does: at the first moment and kind where two differ, more starts come first.
//! In the very first, no job could start earlier. So each job starts at a container's start, or
//! else at another's end and with a demand above what was free just before; no job but the pivot
//! would fit in a hole that was left earlier; and it meets no state that the search has seen.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Projection;
use super::bounds::{Bounds, Reach};
use crate::check::{Budget, Rejection};

/// Numbers remembered of the states seen.
const MEMORY: usize = 1 << 26;

#[derive(Clone, Copy)]
pub struct Job {
    pub length: usize,
    pub demand: usize,
    pub weight: usize,
    pub count: usize,
}

/// The kind and the start of each job.
pub type Schedule = [(usize, usize)];
/// Is shown each schedule, and says whether to stop.
type Visitor<'a> = &'a mut dyn FnMut(&Schedule, &mut Budget) -> Result<bool, Rejection>;

/// A kind of job, whose count is of those that have yet to start.
pub struct Waiting {
    pub job: Job,
    kind: usize,
    /// The latest that it can end.
    pub due: usize,
    /// For the pivot, the first and last start that it may take in each container that it may use.
    windows: Option<Vec<[usize; 2]>>,
}

#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub time: usize,
    /// Where the container ends.
    pub wall: usize,
    pub free: usize,
    was_free: usize,
    /// The kinds before this one have had their turn to start now.
    turn: usize,
    /// The end and the demand of each running job, the earliest end first.
    pub running: &'a [[usize; 2]],
}

impl Moment<'_> {
    pub fn may_start(&self, rank: usize, Waiting { job, windows, .. }: &Waiting) -> bool {
        let contains_now = |&[first, last]: &[usize; 2]| (first..=last).contains(&self.time);
        rank >= self.turn
            && job.count > 0
            && (self.was_free + 1..=self.free).contains(&job.demand)
            && self.time + job.length <= self.wall
            && windows.as_ref().is_none_or(|windows| windows.iter().any(contains_now))
    }

    /// When a running job or the container next ends.
    pub fn next_end(&self) -> usize {
        self.running.first().map_or(self.wall, |&[end, _]| end)
    }
}

struct Search<'a, 'b> {
    /// The greatest demands first.
    waiting: Vec<Waiting>,
    /// Where each container ends.
    walls: Vec<usize>,
    bounds: Bounds,
    started: Vec<(usize, usize)>,
    seen: HashSet<Box<[u32]>>,
    remembered: usize,
    budget: &'a mut Budget<'b>,
    visit: Visitor<'a>,
}

impl Projection {
    /// Returns whether `visit` stopped it. Some schedule is shown if there is any.
    pub fn search<'a>(
        &self,
        budget: &'a mut Budget,
        visit: Visitor<'a>,
    ) -> Result<bool, Rejection> {
        let walls: Vec<_> =
            (1..=self.along.len()).map(|count| self.along[..count].iter().sum()).collect();
        let single = self.jobs.iter().enumerate().filter(|(_, job)| job.count == 1);
        let pivot = single.max_by_key(|(_, job)| job.length * job.demand).map(|(kind, _)| kind);
        let wait = |(kind, &job): (usize, &Job)| {
            let is_pivot = pivot == Some(kind);
            let window = |(index, &length): (usize, &usize)| {
                let (start, room) = (walls[index] - length, length.checked_sub(job.length)?);
                let is_repeat = self.along[..index].contains(&length);
                (!is_pivot || !is_repeat)
                    .then_some([start, start + if is_pivot { room / 2 } else { room }])
            };
            let windows: Vec<[usize; 2]> =
                self.along.iter().enumerate().filter_map(window).collect();
            let due = windows.last().map_or(0, |[_, last]| last + job.length);
            Waiting { job, kind, due, windows: is_pivot.then_some(windows) }
        };
        let mut waiting: Vec<_> = self.jobs.iter().enumerate().map(wait).collect();
        waiting.sort_by_key(|waiting| Reverse((waiting.job.demand, waiting.job.length)));
        let (free, wall) = (self.across.iter().sum(), walls[0]);
        let bounds = Bounds::new(&waiting, &walls, free, budget)?;
        let reach = bounds.reach(&waiting, budget)?;
        let (started, seen) = (Vec::new(), HashSet::new());
        Search { waiting, walls, bounds, started, seen, remembered: 0, budget, visit }
            .start_some(Moment { time: 0, wall, free, was_free: 0, turn: 0, running: &[] }, &reach)
    }
}

impl Search<'_, '_> {
    /// Each kind in turn either starts one more job now, or none.
    fn start_some(&mut self, mut now: Moment, reach: &Reach) -> Result<bool, Rejection> {
        if self.waiting.iter().all(|waiting| waiting.job.count == 0) {
            return (self.visit)(&self.started, self.budget);
        }
        while self.bounds.allow(&self.waiting, &now, reach, self.budget)? {
            let mut ranks = now.turn..self.waiting.len();
            let Some(rank) = ranks.find(|&rank| now.may_start(rank, &self.waiting[rank])) else {
                return self.move_on(now, reach);
            };
            let Waiting { job: Job { length, demand, .. }, kind, .. } = self.waiting[rank];
            let new = [now.time + length, demand];
            let (earlier, later) =
                now.running.split_at(now.running.partition_point(|old| *old < new));
            let running = &[earlier, &[new], later].concat();
            self.started.push((kind, now.time));
            self.waiting[rank].job.count -= 1;
            let reach = self.bounds.reach(&self.waiting, self.budget)?;
            if self.start_some(Moment { free: now.free - demand, running, ..now }, &reach)? {
                return Ok(true);
            }
            self.waiting[rank].job.count += 1;
            self.started.pop();
            now.turn = rank + 1;
        }
        Ok(false)
    }

    fn move_on(&mut self, now: Moment, reach: &Reach) -> Result<bool, Rejection> {
        let time = now.next_end();
        let fills_hole = |Waiting { job, windows, .. }: &Waiting| {
            job.count > 0
                && job.demand <= now.free
                && now.time + job.length <= time
                && windows.is_none()
        };
        let wall = self.walls.iter().find(|&&wall| wall > time);
        let Some(&wall) = wall.filter(|_| !self.waiting.iter().any(fills_hole)) else {
            return Ok(false);
        };
        let (ended, running) =
            now.running.split_at(now.running.partition_point(|&[end, _]| end == time));
        // Every number is below 2^17.
        let counts = self.waiting.iter().map(|waiting| waiting.job.count);
        let numbers = counts.chain([time]).chain(running.iter().flatten().copied());
        let state: Box<[u32]> = numbers.map(|number| number as u32).collect();
        self.budget.spend(60 + state.len())?;
        if self.seen.contains(&state) {
            return Ok(false);
        } else if self.remembered < MEMORY {
            self.remembered += state.len() + 12;
            self.seen.insert(state);
        }
        let free = now.free + ended.iter().map(|[_, demand]| demand).sum::<usize>();
        let was_free = if time == now.wall { 0 } else { now.free };
        self.start_some(Moment { time, wall, free, was_free, turn: 0, running }, reach)
    }
}
