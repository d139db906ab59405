//! The subset sums of some lengths, up to a limit, as a bit set.

pub struct Sums(Vec<u64>);

impl Sums {
    pub fn up_to(limit: usize) -> Sums {
        Sums(vec![0; limit / 64 + 1])
    }

    /// Starts afresh with these lengths. Returns the number of steps that took.
    pub fn fill(&mut self, lengths: impl Iterator<Item = usize>) -> usize {
        self.0.fill(0);
        self.0[0] = 1;
        let mut steps = 0;
        for length in lengths {
            let (words, bits) = (length / 64, length % 64);
            for index in (words..self.0.len()).rev() {
                let below = if index > words { self.0[index - words - 1] } else { 0 };
                self.0[index] |= self.0[index - words] << bits | below >> 1 >> (63 - bits);
            }
            steps += self.0.len();
        }
        steps
    }

    /// The greatest sum that is at most `room`, which is within the limit.
    pub fn best_within(&self, room: usize) -> usize {
        let masked = |index: usize| {
            if index == room / 64 {
                self.0[index] & u64::MAX >> (63 - room % 64)
            } else {
                self.0[index]
            }
        };
        (0..=room / 64)
            .rev()
            .find_map(|index| Some(64 * index + masked(index).checked_ilog2()? as usize))
            .unwrap_or(0)
    }
}
