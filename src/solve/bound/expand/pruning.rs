//! Which of a group's new prefixes are dominated.

use std::ops::Range;

use crate::solve::bound::dominance::Challenger;
use crate::solve::bound::lagrangian::Rebate;
use crate::solve::bound::layer::Group;
use crate::solve::progress::Verdict;
use crate::solve::purchases::prefer;
use crate::solve::run::Stopped;

use super::scratch::{Child, Scratch};
use super::step::{Expansion, PREFIXES_PER_CHECK, Route};

/// A prefix is compared with at most this many of its own price, this many in all, and in full
/// with this many. More comparisons find too few more dominators to pay for themselves.
const MOST_OF_OWN_PRICE: usize = 16;
const MOST_LOOKS: usize = 48;
const MOST_TESTS: usize = 12;

impl Expansion<'_> {
    /// Adds to `group` the peers that none of its prefixes dominates.
    #[inline(always)]
    pub(super) fn keep_undominated(
        &self,
        group: &mut Group,
        routes: &[Route],
        rebate: Rebate,
        scratch: &mut Scratch,
    ) -> Result<(), Stopped> {
        let Scratch { peers, masses, purchases, states, tally, .. } = scratch;
        let size = group.stride() + 1;
        let bought = |peer: &Child| &purchases[peer.row * self.words()..][..self.words()];
        let may_tie = |a: &Child, b: &Child| {
            b.prefix.bound - a.prefix.bound < 2.0 * self.cutoff.decisive(a.prefix.bound)
        };
        peers.sort_unstable_by(|a, b| a.prefix.bound.total_cmp(&b.prefix.bound));
        let cheaper = group.prefixes.len();
        for tied in peers.chunk_by_mut(may_tie) {
            tied.sort_by(|a, b| prefer(bought(a), bought(b)));
            let unranked = cheaper..group.prefixes.len();
            for peer in &*tied {
                let challenger = Challenger {
                    prefix: &peer.prefix,
                    masses: &masses[peer.row * size + 1..][..size - 1],
                    bounds: &states.bounds,
                    headroom: &states.headroom,
                    slack: (self.provable - peer.prefix.bound).max(0.0),
                    failed: self.cutoff.scale.failed(),
                    rebate,
                };
                if self.is_dominated(&challenger, group, &unranked) {
                    self.reject(peer, routes, Verdict::Outdone, tally);
                } else {
                    group.prefixes.push(peer.prefix);
                    group.masses.extend_from_slice(challenger.masses);
                    group.purchases.extend_from_slice(bought(peer));
                }
                if (tally.dominated as usize + group.prefixes.len())
                    .is_multiple_of(PREFIXES_PER_CHECK)
                {
                    self.context.run.check()?;
                }
            }
        }
        Ok(())
    }

    /// The group's prefixes before `unranked` are cheaper, and those after it are preferred by the
    /// tie rule. One inside it is neither, so it must be so much better that they cannot tie.
    #[inline(always)]
    fn is_dominated(
        &self,
        challenger: &Challenger,
        group: &Group,
        unranked: &Range<usize>,
    ) -> bool {
        let (bound, cut) = (challenger.prefix.bound, challenger.prefix.cut);
        let lenient = self.cutoff.margin(bound, cut);
        let strict = self.cutoff.decisive(bound).max(lenient);
        // Where the margin forgives nothing, equal prefixes must be recognised as such.
        let seeks_equals = lenient >= 0.0;
        let cheaper = unranked.start;
        let own = (group.prefixes.len() - cheaper).min(MOST_OF_OWN_PRICE);
        let mut tests = 0;
        // The best of its own price, then the dearest of the cheaper: the likeliest first.
        for look in 0..(own + cheaper).min(MOST_LOOKS) {
            let index = if look < own { cheaper + look } else { cheaper + own - 1 - look };
            let (holder, is_preferred) = (&group.prefixes[index], !unranked.contains(&index));
            let margin = if is_preferred { lenient } else { strict };
            let hoped = challenger.most_gain(holder) - margin;
            if (hoped >= 0.0 && challenger.loses_to(holder, group.masses_of(index), hoped, margin))
                || (seeks_equals
                    && is_preferred
                    && challenger.equals(holder, group.masses_of(index)))
            {
                return true;
            }
            tests += usize::from(hoped >= 0.0);
            if tests == MOST_TESTS {
                break;
            }
        }
        false
    }
}
