//! Reasons why the waiting jobs of a projection cannot all be scheduled from some moment on.

use super::search::{Job, Moment, Waiting};
use super::sums::Sums;
use crate::check::{Budget, Rejection};

pub struct Bounds {
    walls: Vec<usize>,
    capacity: usize,
    /// For each free capacity, the most weight that can run in it.
    heaviest: Vec<usize>,
    /// Kept from call to call only to spare allocations.
    stretches: Vec<Stretch>,
    compulsory: Vec<[usize; 3]>,
}

/// What the waiting jobs can add up to.
pub struct Reach {
    lengths: Sums,
    demands: Sums,
}

/// A span of time in which at most `free` can be used. No stretch has less than the one before.
#[derive(Clone, Copy, Default)]
struct Stretch {
    start: usize,
    end: usize,
    free: usize,
    /// The area and the weight of the jobs that cannot start in any earlier stretch.
    released: [usize; 2],
    /// The area of the jobs that cannot start in any later one.
    expiring: usize,
}

fn each(waiting: &[Waiting]) -> impl Iterator<Item = &Job> + Clone {
    waiting.iter().flat_map(|Waiting { job, .. }| std::iter::repeat_n(job, job.count))
}

impl Bounds {
    pub fn new(
        waiting: &[Waiting],
        walls: &[usize],
        capacity: usize,
        budget: &mut Budget,
    ) -> Result<Bounds, Rejection> {
        let mut heaviest = vec![0; capacity + 1];
        for job in each(waiting) {
            budget.spend(capacity)?;
            for free in (job.demand..=capacity).rev() {
                heaviest[free] = heaviest[free].max(heaviest[free - job.demand] + job.weight);
            }
        }
        let (stretches, compulsory) = (Vec::new(), Vec::new());
        Ok(Bounds { walls: walls.to_vec(), capacity, heaviest, stretches, compulsory })
    }

    fn horizon(&self) -> usize {
        self.walls.last().copied().unwrap_or(0)
    }

    pub fn reach(&self, waiting: &[Waiting], budget: &mut Budget) -> Result<Reach, Rejection> {
        budget.spend(30 + each(waiting).count() * (2 + (self.horizon() + self.capacity) / 64))?;
        Ok(Reach {
            lengths: Sums::of(each(waiting).map(|job| job.length), self.horizon()),
            demands: Sums::of(each(waiting).map(|job| job.demand), self.capacity),
        })
    }

    /// False only if no schedule goes on from here with each start at a wall or at another job's end.
    pub fn allow(
        &mut self,
        waiting: &[Waiting],
        now: &Moment,
        reach: &Reach,
        budget: &mut Budget,
    ) -> Result<bool, Rejection> {
        self.divide_time(waiting, now);
        let allowed = self.place_jobs(waiting, now)
            && self.fits_side_by_side(reach)
            && self.fits_end_to_end(now, reach)
            && self.fits_each_wall(waiting, now)
            && self.compulsory_parts_fit();
        let passes = (waiting.len() + self.stretches.len()) * (2 + self.walls.len());
        budget.spend(passes + self.compulsory.len().pow(2)).map(|()| allowed)
    }

    /// The first stretch is open only to the jobs that may still start now. It lasts until one of
    /// those or a running job could end, since no job starts in between.
    fn divide_time(&mut self, waiting: &[Waiting], now: &Moment) {
        let (mut end, mut wanted) = (now.next_end(), 0);
        for (_, Waiting { job, .. }) in
            waiting.iter().enumerate().filter(|(rank, one)| now.may_start(*rank, one))
        {
            (end, wanted) = (end.min(now.time + job.length), wanted + job.demand * job.count);
        }
        self.stretches.clear();
        self.stretches.push(Stretch {
            start: now.time,
            end,
            free: now.free.min(wanted),
            ..Stretch::default()
        });
        let (mut start, mut free) = (end, now.free);
        for &[end, demand] in now.running.iter().chain(&[[self.horizon(), 0]]) {
            if end > start {
                self.stretches.push(Stretch { start, end, free, ..Stretch::default() });
            }
            (start, free) = (end, free + demand);
        }
    }

    /// Finds the first and the last stretch in which each job can start, if it has any.
    fn place_jobs(&mut self, waiting: &[Waiting], now: &Moment) -> bool {
        self.compulsory.clear();
        for (rank, one @ Waiting { job, due, .. }) in
            waiting.iter().enumerate().filter(|(_, one)| one.job.count > 0)
        {
            let first = match now.may_start(rank, one) {
                true => 0,
                false => self.stretches.partition_point(|stretch| stretch.free < job.demand).max(1),
            };
            let in_time =
                self.stretches.partition_point(|stretch| stretch.start + job.length <= *due);
            if first >= in_time {
                return false;
            }
            let (time, area) = (job.count * job.length, job.count * job.length * job.demand);
            self.stretches[first].released[0] += area;
            self.stretches[first].released[1] += time * job.weight;
            self.stretches[in_time - 1].expiring += area;
            // It surely runs from its latest start up to its earliest end.
            let (from, to) = (due - job.length, self.stretches[first].start + job.length);
            self.compulsory.extend((from < to).then_some([from, to, job.count * job.demand]));
        }
        true
    }

    /// At each moment whole jobs run side by side. Those released late have only the late stretches.
    fn fits_side_by_side(&self, reach: &Reach) -> bool {
        let spare = |[area, weight]: [usize; 2], stretch: &Stretch| {
            let Stretch { start, end, free, released, .. } = *stretch;
            Some([
                (area + (end - start) * reach.demands.best_within(free))
                    .checked_sub(released[0])?,
                (weight + (end - start) * self.heaviest[free]).checked_sub(released[1])?,
            ])
        };
        self.stretches.iter().rev().try_fold([0, 0], spare).is_some()
    }

    /// Each unit of capacity runs whole jobs one after another. Those that must start early have
    /// only the units that come free early.
    fn fits_end_to_end(&self, now: &Moment, reach: &Reach) -> bool {
        let later = self.walls.windows(2).filter(|walls| walls[0] >= now.wall);
        let later: usize = later.map(|walls| reach.lengths.best_within(walls[1] - walls[0])).sum();
        let spare = |(area, units): (usize, usize), stretch: &Stretch| {
            let length = reach.lengths.best_within(now.wall - stretch.start) + later;
            Some((
                (area + (stretch.free - units) * length).checked_sub(stretch.expiring)?,
                stretch.free,
            ))
        };
        self.stretches.iter().try_fold((0, 0), spare).is_some()
    }

    /// The jobs that no later container can take have only the time up to each wall.
    fn fits_each_wall(&self, waiting: &[Waiting], now: &Moment) -> bool {
        self.walls.iter().filter(|&&wall| (now.wall..self.horizon()).contains(&wall)).all(|&wall| {
            let fits = |measure: fn(&Job) -> usize, most: &dyn Fn(usize) -> usize| {
                let due = waiting.iter().filter(|one| one.due <= wall);
                let needed = due.map(|Waiting { job, .. }| job.count * job.length * measure(job));
                let room = self
                    .stretches
                    .iter()
                    .map(|stretch| (stretch.end.min(wall) - stretch.start) * most(stretch.free));
                needed.sum::<usize>() <= room.sum()
            };
            fits(|job| job.demand, &|free| free)
                && fits(|job| job.weight, &|free| self.heaviest[free])
        })
    }

    fn compulsory_parts_fit(&self) -> bool {
        self.compulsory.iter().all(|&[moment, ..]| {
            let covering =
                self.compulsory.iter().filter(|&&[from, to, _]| (from..to).contains(&moment));
            let stretch = self.stretches.iter().find(|stretch| moment < stretch.end);
            stretch.is_some_and(|stretch| {
                covering.map(|[.., demand]| demand).sum::<usize>() <= stretch.free
            })
        })
    }
}
