//! The subset sums of some lengths, up to a limit, as a bit set.

pub struct Sums(Vec<u64>);

impl Sums {
    pub fn of(lengths: impl Iterator<Item = usize>, limit: usize) -> Sums {
        let mut sums = vec![0u64; limit / 64 + 1];
        sums[0] = 1;
        for length in lengths {
            let (words, bits) = (length / 64, length % 64);
            for index in (words..sums.len()).rev() {
                let below = if index > words { sums[index - words - 1] } else { 0 };
                sums[index] |= sums[index - words] << bits | below >> 1 >> (63 - bits);
            }
        }
        Sums(sums)
    }

    /// The greatest sum that is at most `room`, which is within the limit.
    pub fn best_within(&self, room: usize) -> usize {
        let (mut index, mut word) = (room / 64, self.0[room / 64] & u64::MAX >> (63 - room % 64));
        // Zero is a sum, so this ends.
        while word == 0 {
            index -= 1;
            word = self.0[index];
        }
        64 * index + word.ilog2() as usize
    }
}
