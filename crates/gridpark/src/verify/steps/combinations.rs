//! Every way to pick from several offers at once.

use crate::verify::limits::{Halt, Limit};

/// A state with more steps than this cannot be searched to the end anyway.
const MAX_COMBINATIONS: usize = 1 << 20;

/// Shows `visit` every way to take one item from each offer, or none from one that is optional.
pub(super) fn for_each_combination<T: Copy>(
    offers: &[(&[T], bool)],
    mut visit: impl FnMut(&[T]) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let ways = |&(items, is_optional): &(&[T], bool)| items.len() + usize::from(is_optional);
    let count = offers.iter().map(ways).fold(1, usize::saturating_mul);
    if count > MAX_COMBINATIONS {
        return Err(Halt::Limit(Limit::Size));
    }
    let mut taken = Vec::new();
    // A combination's number has one digit for each offer.
    for mut digits in 0..count {
        taken.clear();
        for offer @ (items, is_optional) in offers {
            let index = (digits % ways(offer)).checked_sub(usize::from(*is_optional));
            taken.extend(index.map(|index| items[index]));
            digits /= ways(offer);
        }
        visit(&taken)?;
    }
    Ok(())
}
