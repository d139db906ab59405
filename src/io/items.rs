//! Collects items from any format, refusing absurd counts before memory is spent on them.

use crate::model::{Instance, InstanceError, Number, Problem, limits};

#[derive(Default)]
pub struct Items {
    sizes: Vec<Number>,
    /// How many items there are up to the end of each entry.
    ends: Vec<usize>,
    /// In units of one small number.
    memory: usize,
}

impl Items {
    pub fn add(&mut self, size: &[Number], count: usize) -> Result<(), InstanceError> {
        let units = size.iter().map(Number::memory);
        self.memory = count.saturating_mul(units.sum()).saturating_add(self.memory);
        let total = count.saturating_add(self.ends.last().copied().unwrap_or(0));
        if total > limits::ITEMS || self.memory > 2 * limits::SIDES {
            return Err(InstanceError::TooManyItems);
        }
        (0..count).for_each(|_| self.sizes.extend_from_slice(size));
        self.ends.push(total);
        Ok(())
    }

    /// An error comes with the number of the entry at fault, if one is.
    pub fn finish(
        self,
        problem: Problem,
        container: Vec<Number>,
    ) -> Result<Instance, (Option<usize>, InstanceError)> {
        Instance::validated(problem, container, self.sizes).map_err(|error| match error {
            InstanceError::NotPositive { item, .. } | InstanceError::TooLarge { item, .. } => {
                (Some(self.ends.partition_point(|&end| end <= item)), error)
            }
            _ => (None, error),
        })
    }
}
