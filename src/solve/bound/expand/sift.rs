//! Which of a group's new prefixes are dominated.

use std::ops::Range;

use crate::solve::bound::dominance::Challenger;
use crate::solve::bound::layer::{Group, prefer};
use crate::solve::run::Stopped;

use super::{Candidate, Expansion, Scratch};

/// A prefix is compared with at most this many of its own price, this many in all, and in full
/// with this many. More comparisons find too few more dominators to pay for themselves.
const OWN_PRICE: usize = 64;
const LOOKS: usize = 128;
const TESTS: usize = 32;

impl Expansion<'_> {
    /// Adds to `group` the peers that none of its prefixes dominates.
    #[inline(always)]
    pub(super) fn sift(
        &self,
        group: &mut Group,
        refund: f64,
        scratch: &mut Scratch,
    ) -> Result<(), Stopped> {
        let Scratch { peers, masses, paid, floors, headroom, tally, .. } = scratch;
        let size = group.stride() + 1;
        let arcs = |peer: &Candidate| &paid[peer.row * self.words..][..self.words];
        let may_tie = |a: &Candidate, b: &Candidate| {
            b.prefix.bound - a.prefix.bound < 2.0 * self.aim.decisive
        };
        peers.sort_unstable_by(|a, b| a.prefix.bound.total_cmp(&b.prefix.bound));
        let cheaper = group.prefixes.len();
        for tied in peers.chunk_by_mut(may_tie) {
            tied.sort_by(|a, b| prefer(arcs(a), arcs(b)));
            let unranked = cheaper..group.prefixes.len();
            for peer in &*tied {
                let masses = &masses[peer.row * size + 1..][..size - 1];
                let slack = (self.provable - peer.prefix.bound).max(0.0);
                let challenger =
                    Challenger { prefix: &peer.prefix, masses, floors, headroom, slack, refund };
                if self.is_dominated(&challenger, group, &unranked) {
                    tally.dominated += 1;
                } else {
                    group.prefixes.push(peer.prefix);
                    group.masses.extend_from_slice(masses);
                    group.paid.extend_from_slice(arcs(peer));
                }
                if (tally.dominated + group.prefixes.len() as u64).is_multiple_of(512) {
                    self.tools.run.check()?;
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
        let lenient = self.aim.margin(challenger.prefix);
        let strict = self.aim.decisive.max(lenient);
        let cheaper = unranked.start;
        let own = (group.prefixes.len() - cheaper).min(OWN_PRICE);
        let mut tests = 0;
        // The best of its own price, then the dearest of the cheaper: the likeliest first.
        for look in 0..(own + cheaper).min(LOOKS) {
            let index = if look < own { cheaper + look } else { cheaper + own - 1 - look };
            let (holder, margin) =
                (&group.prefixes[index], if unranked.contains(&index) { strict } else { lenient });
            let hoped = challenger.most_gain(holder) - margin;
            if hoped >= 0.0 && challenger.loses_to(holder, group.masses_of(index), hoped, margin) {
                return true;
            }
            tests += usize::from(hoped >= 0.0);
            if tests == TESTS {
                break;
            }
        }
        false
    }
}
