//! Disjoint sets of items.

pub(super) struct Clusters(Vec<usize>);

impl Clusters {
    /// Each of `count` items on its own.
    pub(super) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The item that stands for the cluster of `item`.
    pub(super) fn find(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    /// Puts the cluster of `item` into that of `host`, and says whether they were two.
    pub(super) fn merge(&mut self, item: usize, host: usize) -> bool {
        let (item, host) = (self.find(item), self.find(host));
        self.0[item] = host;
        item != host
    }
}
